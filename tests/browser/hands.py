"""Three students who do exactly what the Practice page says: by mouse, by touch and by keyboard."""

import re

from playwright.sync_api import expect

PHONE = {"has_touch": True, "is_mobile": True, "viewport": {"width": 390, "height": 844}}


def cell(page, i, j, state="F"):
    return page.get_by_label(f"{state}({i},{j})", exact=True)


def stage(page):
    return page.locator(".stages [aria-current]")


def focused_cell(page):
    state, i, j = re.fullmatch(r"(\w+)\((\d+),(\d+)\)", page.evaluate("document.activeElement.ariaLabel")).groups()
    return int(i), int(j), state


class Mouse:
    def __init__(self, page):
        self.page = page

    def press(self, target):
        target.click()

    def begin(self):
        self.press(self.page.locator(".sheet .chosen input"))

    def write(self, value):
        self.page.keyboard.type("-inf" if value is None else str(value))

    def draw_arrow(self, bit):
        self.press(self.page.locator(f".candidate[data-keep-focus='{bit}']"))

    def enter(self):
        self.page.keyboard.press("Enter")

    def trace(self, path):
        for place in path:
            self.press(cell(self.page, *place))

    def answer(self, label, text):
        self.press(self.page.get_by_label(label))
        self.page.keyboard.type(text)

    def finish(self, answer, blanks, path_direction=-1):
        """Each cell as the page leads to it, and then the stages after."""
        self.begin()
        for _ in blanks:
            i, j, state = focused_cell(self.page)
            self.write(answer["matrices"][state][i][j])
            bits = answer["pointers"][state][i][j]
            for bit in range(bits.bit_length()):
                if bits >> bit & 1:
                    self.draw_arrow(bit)
            self.enter()
        best = answer["alignments"][0]
        expect(stage(self.page)).to_contain_text("Traceback")
        self.trace(best["path"][::path_direction])
        self.answer("Best score", str(answer["score"]))
        self.enter()
        expect(stage(self.page)).to_contain_text("Alignment")
        self.answer("Row of x", best["x"])
        self.answer("Row of y", best["y"])
        self.enter()


class Touch(Mouse):
    """In a cell, a phone's keyboard has digits only."""

    def press(self, target):
        target.tap()

    def write(self, value):
        if value is None:
            self.press(self.page.get_by_role("button", name="−∞", exact=True))
            return
        if value < 0:
            self.press(self.page.get_by_role("button", name="Minus sign"))
        self.page.keyboard.type(str(abs(value)))

    def enter(self):
        self.press(self.page.get_by_role("button", name="Enter"))


class Keyboard(Mouse):
    def press(self, target):
        for _ in range(80):
            if target.evaluate("node => node === document.activeElement"):
                return
            self.page.keyboard.press("Tab")
        raise AssertionError("Tab never reached it")

    def draw_arrow(self, bit):
        self.page.keyboard.press(self.page.locator(f".candidate[data-keep-focus='{bit}'] kbd").inner_text())

    def trace(self, path):
        for i, j, _ in path:
            here = focused_cell(self.page)
            for keys, distance in ((("Left", "Right"), i - here[0]), (("Up", "Down"), j - here[1])):
                for _ in range(abs(distance)):
                    self.page.keyboard.press(f"Arrow{keys[distance > 0]}")
            self.page.keyboard.press("Space")
