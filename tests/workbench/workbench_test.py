"""`porcheck serve`: its guards over HTTP, and whole exercises in Chromium with real clicks."""

import http.client
import json
import os
import select
import subprocess
import tempfile
import threading
import time
import unittest
from pathlib import Path
from urllib.parse import urlparse

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

PORCHECK = os.environ["PORCHECK"]
SYSTEM = "q -go-> r"
ENDLESS = {"ask": "search", "system": SYSTEM, "property": "si-normal-form", "states": 32, "ops": 8,
           "number": 1}


class Served(unittest.TestCase):
    def start(self, *options, dot=None):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        if dot:
            (self.folder / "dot").write_text(f"#!/bin/sh\n{dot}\n")
            (self.folder / "dot").chmod(0o700)
        environment = {**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"}
        self.server = subprocess.Popen([PORCHECK, "serve", "--port", "0", "--json", *options],
                                       stdout=subprocess.PIPE, cwd=self.folder, env=environment)
        self.addCleanup(self.stop, self.server)
        self.url = json.loads(self.server.stdout.readline())["url"]
        self.port = urlparse(self.url).port
        self.token = self.url.split("=")[1]

    def stop(self, server):
        server.terminate()
        self.assertEqual(server.wait(60), 0)
        server.stdout.close()


class Server(Served):
    def send(self, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            connection.request("GET" if body is None else "POST", path, body,
                               {name.replace("_", "-"): text for name, text in headers.items()})
            response = connection.getresponse()
            return response.status, response.read()
        finally:
            connection.close()

    def ask(self, request, job="1"):
        return json.loads(self.send(f"/{self.token}/ask?job={job}", json.dumps(request))[1])

    def judge(self, system, **fields):
        return self.ask({"ask": "judge", "system": system, **fields})

    def test_admits_only_its_own_page(self):
        self.start()
        page = f"/?token={self.token}"
        self.assertEqual(self.send(page)[0], 200)
        self.assertEqual(self.send(page, Origin=f"http://127.0.0.1:{self.port}")[0], 200)
        for path in ("/", "/?token=", page[:-1], "/main.js", f"/{'0' * 32}/main.js"):
            self.assertEqual(self.send(path)[0], 403, path)
        for headers in ({"Host": f"other.invalid:{self.port}"}, {"Host": "127.0.0.1:1"},
                        {"Origin": "http://other.invalid"}, {"Origin": "null"}):
            self.assertEqual(self.send(page, **headers)[0], 403, headers)
            self.assertEqual(self.send(f"/{self.token}/ask", "", **headers)[0], 403, headers)
        listening = [line.split()[1] for line in Path("/proc/net/tcp").read_text().splitlines()
                     if line.split()[3] == "0A" and line.split()[1].endswith(f":{self.port:04X}")]
        self.assertEqual(listening, [f"0100007F:{self.port:04X}"])
        second = subprocess.run([PORCHECK, "serve", "--port", str(self.port)], timeout=60,
                                capture_output=True, text=True)
        self.assertIn("cannot listen", second.stderr)

    def test_reads_no_file(self):
        self.start()
        secret = self.folder / "secret.por"
        secret.write_text("classified")
        witness = json.loads((Path(__file__).parents[1] / "formats/witness-1.json").read_text())
        for reply in (self.judge(f"scheme {secret}\n{SYSTEM}"),
                      self.judge(f"automaton {secret}\n{SYSTEM}"),
                      self.judge(f'#include "{secret}"\ninit {{ skip }}'),
                      self.judge(SYSTEM, scheme=f'extends "{secret}"'),
                      self.judge(json.dumps({**witness, "scheme": str(secret)})),
                      self.ask({**ENDLESS, "property": str(secret)})):
            self.assertRegex(reply["error"], "file|preprocessor|shipped")
            self.assertNotIn("classified", reply["error"])

    def test_outlives_requests_that_fail(self):
        self.start("--request-seconds", "2")
        ask = f"/{self.token}/ask"
        self.assertEqual(self.send(ask, b" " * (2**20 + 1))[0], 413)
        self.assertEqual(self.send(ask, b"", Content_Encoding="gzip")[0], 411)
        for body in (b"", b"[]", b"\xff{", b'{"ask": "judge"}', b"[" * 100_000):
            self.assertIn("error", json.loads(self.send(ask, body)[1]), body[:20])
        for change in ({"state": 9, "toggle": 0}, {"state": 0, "ops": [70]}, {"choices": []}):
            self.assertIn("change", self.judge(SYSTEM, change=change)["error"])
        self.assertIn("time limit", self.ask(ENDLESS)["undecided"])
        self.assertEqual(len(self.judge(SYSTEM)["states"]), 2)

    def test_cancels_a_search(self):
        self.start("--request-seconds", "100")
        replies = []
        search = threading.Thread(target=lambda: replies.append(self.ask(ENDLESS, "slow")))
        search.start()
        while search.is_alive():
            self.send(f"/{self.token}/cancel?job=slow", b"")
            search.join(0.1)
        self.assertEqual(replies, [{"undecided": "cancelled"}])

    def test_a_cancel_ends_graphviz_and_its_children(self):
        self.start(dot='exec 3>"$(dirname "$0")/alive"; sleep 100 & echo >&3; wait')
        os.mkfifo(self.folder / "alive")
        judging = threading.Thread(target=self.judge, args=[SYSTEM])
        judging.start()
        with open(self.folder / "alive", "rb", buffering=0) as alive:
            alive.readline()
            self.send(f"/{self.token}/cancel?job=1", b"")
            judging.join()
            self.assertTrue(select.select([alive], [], [], 20)[0], "the pipe is still held open")

    def test_judges_and_saves_when_graphviz_fails(self):
        self.start(dot="exit 1")
        reply = self.judge(SYSTEM)
        self.assertEqual(len(reply["states"]), 2)
        self.assertIn("Graphviz failed", reply["picture"]["caption"])
        files = self.ask({"ask": "save", "system": SYSTEM})["files"]
        self.assertIn("report.html", [file["name"] for file in files])


class Page(Served):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        for flag in ("--headless", "--no-sandbox", "--disable-gpu", "--window-size=1600,1400",
                     "--disable-dev-shm-usage", "--disable-background-networking",
                     "--disable-component-update",
                     "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"):
            options.add_argument(flag)
        cls.browser = webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        self.start()
        self.browser.get(self.url)
        self.expect("#summary", "are legal")

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def count(self, selector):
        return len(self.browser.find_elements(By.CSS_SELECTOR, selector))

    def settle(self):
        WebDriverWait(self.browser, 90, 0.02).until(lambda _: self.count("#view[aria-busy=false]"))

    def expect(self, selector, text):
        self.settle()
        deadline = time.monotonic() + 90
        while text not in self.find(selector).text and time.monotonic() < deadline:
            time.sleep(0.02)
        self.assertIn(text, self.find(selector).text)

    def choose(self, selector, text):
        Select(self.find(selector)).select_by_visible_text(text)
        self.settle()

    def press(self, text):
        self.browser.find_element(By.XPATH, f'//button[contains(., "{text}")]').click()

    def step(self, op, state):
        return self.find(f'#full [aria-label="prune {op} in {state}"]')

    def click_step(self, op, state):
        label = self.step(op, state).find_element(By.TAG_NAME, "text")
        ActionChains(self.browser, duration=0).click(label).perform()

    def text_of(self, editor):
        return self.browser.execute_script("return arguments[0].CodeMirror.getValue()",
                                           self.find(f"{editor} .CodeMirror"))

    def type_into(self, editor, text):
        self.find(f"{editor} .CodeMirror").click()
        ActionChains(self.browser).key_down(Keys.CONTROL).send_keys("a").key_up(
            Keys.CONTROL).send_keys(text).perform()

    def test_mends_the_cycle_by_clicking(self):
        self.choose("#example", "5-cycle")
        self.expect("#summary", "they break A4")
        self.assertEqual(self.count("#reduced .node:not(.lost)"), 3)
        self.press("never ample")
        self.assertEqual(self.count("#full .node.lit"), 3)
        self.click_step("beta", "(s0, t2)")
        self.expect("#summary", "are legal under lecture.\nThe full and the reduced system are stutter")
        self.assertEqual(self.count("#reduced .node:not(.lost)"), 6)
        self.assertNotIn("ample (s0, t2)", self.text_of("#system"))
        self.click_step("alpha1", "(s0, t0)")
        self.expect("#conditions", "✗ A1 fails")
        self.browser.refresh()
        self.expect("#conditions", "✗ A1 fails")

    def test_reduces_mutual_exclusion_with_hints_and_saves_it(self):
        self.choose("#example", "7-mutex")
        self.press("Show legal sets")
        self.expect("#hint", "{} ✗ breaks A1")
        self.press("{delta0} ✓ legal")
        self.click_step("alpha0", "(m0, l1, ¬b)")
        self.click_step("alpha1", "(l0, m1, b)")
        self.expect("#summary", "keeps 7 states and 11 steps")
        self.press("Smallest reduction")
        self.expect("#hint", "has 7 states and 11 steps")
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior",
                                     {"behavior": "allow", "downloadPath": str(self.folder)})
        self.press("Save")
        self.expect("#files", "reduced.tex")
        self.browser.find_element(By.LINK_TEXT, "instance.txt").click()
        saved = self.folder / "instance.txt"
        WebDriverWait(self.browser, 60, 0.02).until(lambda _: saved.exists() and saved.read_text())
        self.assertIn("No legal reduction is smaller",
                      subprocess.run([PORCHECK, "explain", saved, "--mark"], capture_output=True,
                                     text=True).stdout)
        self.press("Keep every step")
        self.expect("#summary", "keeps 12 states")
        self.press("Use it")
        self.expect("#summary", "keeps 7 states")

    def test_works_by_keyboard_on_a_model(self):
        self.choose("#example", "8-mutex-in-promela")
        self.expect("#summary", "keeps 7 states")
        self.browser.execute_script("arguments[0].focus()", self.find("#evaluate button"))
        for _ in range(20):
            ActionChains(self.browser).send_keys(Keys.TAB).perform()
            if self.browser.switch_to.active_element.get_attribute("aria-pressed") == "true":
                break
        ActionChains(self.browser).send_keys(Keys.ENTER).perform()
        self.settle()
        self.assertNotIn("keeps 7 states", self.find("#summary").text)
        ActionChains(self.browser).send_keys(Keys.SPACE).perform()
        self.expect("#summary", "keeps 7 states")

    def test_finds_siegels_flaw_in_one_automaton_state(self):
        self.choose("#example", "exercise-3")
        self.choose("#column", "sure")
        self.click_step("set", "before")
        self.expect("#summary", "This instance refutes v0")
        self.find("#further-part summary").click()
        self.expect("#further", "The product")

    def test_edits_a_scheme_and_steps_through_its_counterexamples(self):
        self.find("#scheme-part summary").click()
        self.type_into("#scheme", "extends lecture\ncondition A3: all q: State | enabeld(q) = {}")
        self.expect("#scheme .CodeMirror", "did you mean 'enabled'")
        self.assertEqual(self.find("#scheme .mistake").text, "enabeld")
        self.type_into("#scheme", "extends lecture")
        self.expect("#summary", "legal under scheme.por")
        self.choose("#property", "b3")
        self.find("#start").click()
        self.expect("#found", "No counterexample")
        self.find("#conditions [name=A3]").click()
        self.expect("#summary", "without A3")
        self.find("#start").click()
        self.expect("#found", "Counterexample 1")
        self.expect("#summary", "This instance refutes scheme.por without A3")
        first = self.text_of("#system")
        self.find("#next").click()
        self.expect("#found", "Counterexample 2")
        self.expect("#summary", "This instance refutes")
        self.assertNotEqual(self.text_of("#system"), first)
        self.find("#expression").send_keys("{a: Op | not invisible(a)}\n")
        self.expect("#value", "{")
        self.assertGreater(self.count("#full .edge.lit"), 0)

    def test_searches_another_theory_and_cancels(self):
        self.choose("#scheme-name", "reachability-game")
        self.find("#start").click()
        self.expect("#summary", "This instance refutes reachability-game")
        self.choose("#example", "2-nonemptiness")
        for field, value in (("#most-states", "32"), ("#most-ops", "8")):
            self.find(field).clear()
            self.find(field).send_keys(value)
        self.find("#start").click()
        self.find("#cancel").click()
        self.expect("#found", "Cancelled")

    def test_keeps_names_as_text(self):
        self.type_into("#system", "<img/src=x -<b-> \"&amp;")
        self.expect("#full", "<img/src=x")
        self.assertEqual(self.count("#view img"), 0)
        self.type_into("#system", "a\x9b -x-> b")
        self.expect("#full", "a\\u009b")
        self.assertNotIn("\x9b", self.find("#view").get_attribute("textContent"))


if __name__ == "__main__":
    unittest.main()
