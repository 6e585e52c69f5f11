"""Headless Chromium, driven by Selenium, with what the tests of a page need."""

import json
import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--disable-component-update",
         "--disable-dev-shm-usage", "--hide-scrollbars"]
KEYS = {"ArrowLeft": Keys.LEFT, "ArrowRight": Keys.RIGHT, "ArrowUp": Keys.UP,
        "ArrowDown": Keys.DOWN, "Home": Keys.HOME, "End": Keys.END, "Escape": Keys.ESCAPE,
        "Tab": Keys.TAB, "Enter": Keys.ENTER}


class Browser:
    """One tab."""

    def __init__(self):
        driver = shutil.which("chromedriver")
        if not driver:
            raise RuntimeError("there is no chromedriver on the PATH: install chromium-driver")
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which(os.environ.get("CHROMIUM", "chromium")) or ""
        for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        self.driver = webdriver.Chrome(service=Service(driver), options=options)

    def close(self):
        self.driver.quit()

    def problems(self):
        """The console's messages since the page was opened, or since the last call."""
        return self.driver.get_log("browser")

    def requests(self):
        """Likewise, the URLs that it asked for."""
        events = [json.loads(entry["message"])["message"]
                  for entry in self.driver.get_log("performance")]
        return [event["params"]["request"]["url"] for event in events
                if event["method"] == "Network.requestWillBeSent"]

    def open(self, path, fragment="", size=(1280, 720), dark=False, motion=False):
        self.driver.get("about:blank")
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": size[0] < 600})
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": [
            {"name": "prefers-color-scheme", "value": "dark" if dark else "light"},
            {"name": "prefers-reduced-motion", "value": "no-preference" if motion else "reduce"}]})
        self.problems()
        self.requests()
        self.driver.get(path.resolve().as_uri() + fragment)

    def evaluate(self, expression):
        return self.driver.execute_script(f"return ({expression})")

    def text(self, selector):
        return self.evaluate(f"document.querySelector({json.dumps(selector)}).textContent")

    def texts(self, selector):
        """Of the elements that can be seen."""
        return self.evaluate(f"[...document.querySelectorAll({json.dumps(selector)})]"
                             ".filter(e => e.checkVisibility()).map(e => e.textContent)")

    def actions(self):
        return webdriver.ActionChains(self.driver, duration=0)

    def press(self, key):
        self.actions().send_keys(KEYS.get(key, key)).perform()

    def drag(self, right, down):
        """From where the mouse is."""
        self.actions().click_and_hold().move_by_offset(right, down).release().perform()

    def point_at(self, selector, text=None):
        """Moves the mouse to the first such element, or the first with this text."""
        x, y = self.evaluate(f"""(() => {{
            const element = [...document.querySelectorAll({json.dumps(selector)})]
                .find(e => [null, e.textContent].includes({json.dumps(text)}));
            element.scrollIntoView({{block: "nearest"}});
            const box = element.getClientRects()[0];
            return [box.x + box.width / 2, box.y + box.height / 2];
        }})()""")
        move = self.actions()
        move.w3c_actions.pointer_action.move_to_location(round(x), round(y))
        move.perform()

    def click(self, selector, text=None):
        self.point_at(selector, text)
        self.actions().click().perform()

    def screenshot(self, path):
        path.write_bytes(self.driver.get_screenshot_as_png())
