"""The page and Swagger UI in headless Chromium. If SCREENSHOTS names a folder, pictures go there."""

import os
import shutil
from collections.abc import Iterator

import pytest
from playwright.sync_api import Browser, Locator, Page, expect, sync_playwright
from support import Service

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--disable-gpu", "--disable-quic"])


@pytest.fixture
def page(browser: Browser, service: Service) -> Iterator[Page]:
    """It fails its test on a script error, or on a request to anywhere else."""
    opened = browser.new_page(viewport={"width": 1200, "height": 680})
    faults: list[object] = []
    opened.on("pageerror", lambda error: faults.append(error))
    opened.route(lambda url: not url.startswith(service.url), lambda route: faults.append(route.request.url) or route.abort())  # type: ignore[func-returns-value]
    opened.goto(f"{service.url}/")
    yield opened
    opened.close()
    assert faults == []


def photograph(page: Page, name: str) -> None:
    if folder := os.environ.get("SCREENSHOTS"):
        page.screenshot(path=f"{folder}/{name}.png")


def letters(word: Locator, part: str) -> str:
    return "".join(letter[0] for letter in word.locator(f".{part}").all_text_contents())


def left_of(element: Locator) -> float:
    box = element.bounding_box()
    assert box
    return box["x"]


def test_a_word_leads_to_its_readings_paradigm_and_family(page: Page) -> None:
    page.get_by_role("button", name="Hebrew").click()
    words = page.locator("button.token")
    expect(words).to_have_count(8)
    assert left_of(words.nth(0)) > left_of(words.nth(1))
    assert (letters(words.first, "clitic"), letters(words.first, "radical")) == ("וכשה", "ילד")

    words.nth(5).click()
    expect(page.locator("#title")).to_contain_text("readings of כתבו")
    photograph(page, "page")
    card = page.locator("article").first
    expect(card).to_contain_text("write")
    card.get_by_title("Show all its forms").click()
    expect(page.get_by_role("table").filter(has_text="future")).to_contain_text("נִכְתֹּב")
    photograph(page, "paradigm")
    page.get_by_role("button", name="Back").click()
    card.get_by_title("Show its family").click()
    expect(page.get_by_role("row").filter(has_text="letter").first).to_contain_text("מִכְתָּב")
    photograph(page, "family")


def test_the_keyboard_is_enough(page: Page) -> None:
    page.keyboard.type("hitragez")
    word = page.locator("button.token")
    expect(word.locator(".radical")).to_have_text(["r", "g", "z"])
    for key in ["Tab"] * 4 + ["Enter"]:
        page.keyboard.press(key)
    expect(page.locator("#detail")).to_be_focused()
    expect(page.locator("article").first).to_contain_text("hit□a□e□")
    page.keyboard.press("Escape")
    expect(page.locator("#detail")).to_be_hidden()
    expect(word).to_be_focused()


def test_it_fits_a_phone(page: Page) -> None:
    page.set_viewport_size({"width": 360, "height": 740})
    page.emulate_media(color_scheme="dark")
    page.get_by_role("button", name="Arabic").click()
    word = page.locator("button.token").nth(2)
    word.click()
    expect(page.locator("article").first).to_be_in_viewport()
    tile, panel = word.bounding_box(), page.locator("#detail").bounding_box()
    assert tile and panel and tile["y"] + tile["height"] < panel["y"]
    assert (letters(word, "radical"), letters(word, "clitic")) == ("رسل", "هم")
    photograph(page, "phone")
    page.get_by_title("Show all its forms").first.click()
    expect(page.get_by_role("columnheader")).to_have_text(["indefinite", "construct", "definite"])
    photograph(page, "phone-paradigm")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize("start", ["", "שלום "])
def test_markup_stays_text(page: Page, start: str) -> None:
    markup = "<script>document.title='ran'</script><img/src=x/onerror=alert(1)>"
    page.locator("#text").fill(start + markup)
    expect(page.locator("#tokens")).to_contain_text("<script>document")
    page.locator("button.token").first.click()
    expect(page.locator("#title")).to_contain_text(start.strip() or "<script>document")
    expect(page.locator("main script, main img")).to_have_count(0)
    assert page.title().startswith("semorph")


def test_a_refusal_is_shown(page: Page) -> None:
    page.locator("#text").fill("של " * 10_001)
    expect(page.get_by_role("status")).to_contain_text("at most 10000 words")


def test_swagger_ui_calls_the_service(page: Page) -> None:
    page.get_by_role("link", name="API").click()
    page.get_by_text("Analyze a word, a batch of words or a text").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("וּכְשֶׁהִתְרַגַּזְתִּי")
    photograph(page, "swagger")
