"""Firefox and WebKit, in real windows. `make browsers` runs these tests, and gives them a display."""

import os
import shutil
from pathlib import Path

import pytest
from selenium import webdriver

from tests.browser.server import serving


def program(name):
    return shutil.which(name) or pytest.fail(f"{name} is not installed. The Makefile lists what is needed.")


def firefox():
    options = webdriver.FirefoxOptions()
    options.binary_location = shutil.which("firefox") or program("firefox-esr")
    return webdriver.Firefox(options, webdriver.FirefoxService(program("geckodriver")))


def webkit():
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser")))
    options.add_argument("--automation")
    return webdriver.WebKitGTK(options, webdriver.WebKitGTKService(program("WebKitWebDriver")))


@pytest.fixture(scope="session")
def server():
    with serving() as server:
        yield server


@pytest.fixture(scope="session", params=[firefox, webkit])
def browser(request):
    os.environ["SE_OFFLINE"] = "true"  # Selenium must fetch no browser of its own
    with request.param() as driver:
        driver.set_window_size(1280, 800)
        yield driver
