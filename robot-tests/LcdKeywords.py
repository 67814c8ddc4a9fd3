"""The keywords of lcd.resource. Their options are named like those of Renode's terminal tester."""

import math
import os
import re
from typing import Any, List, NamedTuple, NoReturn, Optional

from robot.libraries.BuiltIn import BuiltIn

import lcd_failures
from lcd_bridge import Reply, literal, request

LOAD_SCRIPT = os.path.join(os.path.dirname(os.path.dirname(os.path.abspath(__file__))), "scripts", "renode-lcd.resc")
LONGEST_TIMEOUT = 1e6
MOST_ERRORS_SHOWN = 3


class _Tester(NamedTuple):
    machine: str
    peripheral: str
    timeout: float
    pauses: bool


class LcdKeywords:
    """Rows and columns count from 0, and times are virtual seconds."""

    # A test that starts from a snapshot with `Requires` inherits the testers of the test that provided it.
    ROBOT_LIBRARY_SCOPE = "SUITE"

    def __init__(self) -> None:
        self._testers: List[_Tester] = []
        self._first_of_test = 0
        self._test_name: Optional[str] = None

    def load_lcd_plugin(self) -> None:
        """Loads the plugin that these keywords came with, as `include @scripts/renode-lcd.resc` does."""
        BuiltIn().run_keyword("Execute Script", literal(LOAD_SCRIPT))

    def create_lcd_tester(self, peripheral: Optional[str] = None, timeout: float = 8, machine: Optional[str] = None,
                          defaultPauseEmulation: bool = False) -> int:
        """Chooses a display and the defaults of its waits. Returns the testerId, which a test with several needs."""
        self.load_lcd_plugin()
        found = request(ask="find", machine=machine, peripheral=peripheral)
        tester = _Tester(found["machine"], found["peripheral"], timeout, defaultPauseEmulation)
        test_name = BuiltIn().get_variable_value("${TEST NAME}")
        if test_name != self._test_name:
            self._test_name, self._first_of_test = test_name, len(self._testers)
        self._testers.append(tester)
        return len(self._testers) - 1

    def wait_for_text_on_lcd(self, text: str, row: Optional[int] = None, timeout: Optional[float] = None,
                             treatAsRegex: bool = False, pauseEmulation: Optional[bool] = None,
                             testerId: Optional[int] = None, regex: bool = False, finished: bool = False) -> Reply:
        """Runs the emulation until the text shows: however briefly or, with `finished`, on a finished screen.

        Returns the `lines` and the `time` of the match.
        """
        tester = self._tester(testerId)
        is_regex = treatAsRegex or regex
        reply = _wait(tester, timeout, pauseEmulation, text=text, row=row, regex=is_regex, finished=finished)
        if reply["outcome"] != "Matched":
            wanted = f"A match for '{text}'" if is_regex else f"'{text}'"
            where = ("" if row is None else f" in row {row}") + (" on a finished screen" if finished else "")
            _fail(tester, f"{wanted} did not show{where} {reply['ending']}")
        return {"lines": reply["lines"], "time": reply["time"]}

    def wait_for_screen_on_lcd(self, *rows: str, timeout: Optional[float] = None, pauseEmulation: Optional[bool] = None,
                               testerId: Optional[int] = None) -> Reply:
        """The same for a finished screen. Spaces at the end of a row do not count, and rows left out must be blank."""
        tester = self._tester(testerId)
        reply = _wait(tester, timeout, pauseEmulation, rows=[str(row) for row in rows], finished=True)
        if reply["outcome"] != "Matched":
            _fail(tester, f"The screen did not show {reply['ending']}", expected=[str(row) for row in rows])
        return {"lines": reply["lines"], "time": reply["time"]}

    def get_lcd_line(self, row: int, testerId: Optional[int] = None) -> str:
        """Returns the row, without the spaces at its end."""
        line: str = _ask(self._tester(testerId), "line", row=row, text="")["lines"][row]
        return line.rstrip(" ")

    def get_lcd_screen(self, testerId: Optional[int] = None) -> List[str]:
        """Returns a list of the rows, without the spaces at their ends."""
        return [line.rstrip(" ") for line in _ask(self._tester(testerId), "look")["lines"]]

    def lcd_line_should_be(self, row: int, expected: str, testerId: Optional[int] = None) -> None:
        """Spaces at the end of the row do not count."""
        tester = self._tester(testerId)
        reply = _ask(tester, "line", row=row, text=expected)
        if not reply["isMatch"]:
            lines = reply["lines"]
            _fail(tester, f"Row {row} is not as expected.", [*lines[:row], expected, *lines[row + 1:]], lines)

    def lcd_should_not_show(self, text: str, row: Optional[int] = None, timeout: float = 0, treatAsRegex: bool = False,
                            testerId: Optional[int] = None, regex: bool = False) -> None:
        """The text is not on the glass now and, with a timeout, does not show for that long."""
        tester = self._tester(testerId)
        reply = _wait(tester, timeout, False, text=text, row=row, regex=treatAsRegex or regex, finished=False)
        if reply["outcome"] == "Matched":
            _fail(tester, f"'{text}' showed at {reply['time']:.6f} s.", actual=reply["lines"])
        if reply["outcome"] == "Stopped":
            _fail(tester, f"'{text}' did not show {reply['ending']}")

    def lcd_cursor_should_be(self, row: int, column: int, underline: Optional[bool] = None,
                             blink: Optional[bool] = None, testerId: Optional[int] = None) -> None:
        """Where the next character would go and, if given, how the cursor is shown."""
        tester = self._tester(testerId)
        actual = _ask(tester, "look")["cursor"]
        given = {"row": row, "column": column, "underline": underline, "blink": blink}
        expected = {name: value for name, value in given.items() if value is not None}
        if any(actual[name] != value for name, value in expected.items()):
            found = "off the glass" if actual["row"] is None else _describe({name: actual[name] for name in expected})
            _fail(tester, f"The cursor should be {_describe(expected)}, and is {found}.")

    def lcd_backlight_should_be(self, lit: bool, testerId: Optional[int] = None) -> None:
        """`on` or `off`. A backlight that nothing switches is on."""
        if not isinstance(lit, bool):
            raise ValueError(lcd_failures.plain(f"A backlight cannot be '{lit}'. Choose on or off."))
        tester = self._tester(testerId)
        if _ask(tester, "look")["backlight"] != lit:
            _fail(tester, f"The backlight should be {'on, and is off' if lit else 'off, and is on'}.")

    def lcd_glyph_should_be(self, code: int, *rows: str, controller: int = 0, testerId: Optional[int] = None) -> None:
        """The dots of a character code, 0 to 7 for CGRAM. Rows are like `.X.X.`, `01010` or `0x0A`."""
        tester = self._tester(testerId)
        actual = _ask(tester, "glyph", code=code, controller=controller)["rows"]
        expected = [_glyph_row(row) for row in rows] + ["....."] * (len(actual) - len(rows))
        if expected != actual:
            _fail(tester, f"Glyph {code} is not as expected.\n{lcd_failures.side_by_side(expected, actual)}")

    def lcd_should_match_image(self, path: str, testerId: Optional[int] = None) -> None:
        """Compares the settled dots with those of an image from `SavePng`, whatever its theme, contrast or blink."""
        tester = self._tester(testerId)
        suite_folder = os.path.dirname(BuiltIn().get_variable_value("${SUITE SOURCE}"))
        beside_suite = os.path.join(suite_folder, path)
        found = beside_suite if os.path.exists(beside_suite) else path
        expected = _ask(tester, "reference", path=os.path.abspath(found))
        actual = _ask(tester, "look")
        if expected["dots"] != actual["dots"]:
            difference = lcd_failures.differing_cells(expected["dots"], actual["dots"])
            _fail(tester, f"The display does not match '{path}'. {difference}")

    def lcd_should_have_no_findings(self, severity: Optional[str] = None, testerId: Optional[int] = None) -> None:
        """With `severity=error`, warnings pass."""
        tester = self._tester(testerId)
        _check_severity(severity)
        findings = [each for each in _ask(tester, "look")["findings"]
                    if severity != "error" or each["severity"] == "error"]
        if findings:
            _fail(tester, f"The display has findings:\n{_list(findings)}")

    def lcd_should_have_finding(self, rule: str, severity: Optional[str] = None, symbol: Optional[str] = None,
                                testerId: Optional[int] = None) -> Reply:
        """Returns the first that fits, with the fields of the command's JSON, such as `message`, `file` and `line`."""
        tester = self._tester(testerId)
        _check_severity(severity)
        given = {"rule": _ask(tester, "rule", name=rule)["name"], "severity": severity, "symbol": symbol}
        wanted = {name: value for name, value in given.items() if value is not None}
        findings: List[Reply] = _ask(tester, "look")["findings"]
        for finding in findings:
            if all(finding[name] == value for name, value in wanted.items()):
                return {name: value for name, value in finding.items() if name != "text"}
        _fail(tester, f"The display has no finding with {_describe(wanted)}. It has:\n{_list(findings)}")

    def log_lcd(self, testerId: Optional[int] = None) -> None:
        """Puts the picture and the text of the display into the log."""
        _log(self._tester(testerId))

    def _tester(self, tester_id: Optional[int]) -> _Tester:
        if not self._testers:
            raise RuntimeError("There is no LCD tester. Call Create Lcd Tester first.")
        if tester_id is None:
            displays = {(tester.machine, tester.peripheral) for tester in self._testers[self._first_of_test:]}
            # Resetting the emulation leaves testers behind whose displays are gone.
            if len(displays) > 1 and sum(_exists(*display) for display in displays) > 1:
                raise RuntimeError("There are several LCD testers. Give a testerId from Create Lcd Tester.")
            return self._testers[-1]
        if not 0 <= tester_id < len(self._testers):
            raise RuntimeError(f"There is no LCD tester {tester_id}. Give a testerId that Create Lcd Tester returned.")
        return self._testers[tester_id]


def _exists(machine: str, peripheral: str) -> bool:
    try:
        return bool(request(ask="find", machine=machine, peripheral=peripheral))
    except RuntimeError:
        return False


def _ask(tester: _Tester, question: str, **details: Any) -> Reply:
    return request(ask=question, machine=tester.machine, peripheral=tester.peripheral, **details)


def _wait(tester: _Tester, timeout: Optional[float], pause: Optional[bool], **match: Any) -> Reply:
    seconds = tester.timeout if timeout is None else timeout
    if math.isnan(seconds) or not 0 <= seconds <= LONGEST_TIMEOUT:
        raise ValueError(f"A timeout of {seconds} is out of range. Give 0 to {LONGEST_TIMEOUT:.0f} virtual seconds.")
    reply = _ask(tester, "wait", timeout=seconds, pause=tester.pauses if pause is None else pause, **match)
    stopped = reply["outcome"] == "Stopped"
    reply["ending"] = "before the emulation stopped." if stopped else f"within {seconds:g} virtual seconds."
    return reply


def _log(tester: _Tester) -> List[str]:
    picture = _ask(tester, "picture")
    lcd_failures.log_picture(picture["png"], picture["lines"])
    return list(picture["lines"])


def _fail(tester: _Tester, message: str, expected: Optional[List[str]] = None,
          actual: Optional[List[str]] = None) -> NoReturn:
    present = _log(tester)
    lines = actual or present
    screens = lcd_failures.frame(lines) if expected is None else lcd_failures.expected_and_actual(expected, lines)
    parts = [message, screens]
    finished = [(each["time"], each["lines"]) for each in _ask(tester, "screens")["screens"]]
    if finished:
        parts.append(lcd_failures.timeline(finished))
    # An error on the bus is the usual reason for a wrong screen.
    errors = [each["text"] for each in _ask(tester, "look")["findings"]
              if each["severity"] == "error" and not each["causedBy"] and each["text"] not in message]
    parts += errors[:MOST_ERRORS_SHOWN]
    raise AssertionError(lcd_failures.plain("\n".join(parts)))


def _glyph_row(row: object) -> str:
    text = str(row)
    if isinstance(row, str) and re.fullmatch("[.0X#*1]{5}", text):
        return re.sub("[^.]", "#", text.replace("0", "."))
    if re.fullmatch("0x[0-9a-fA-F]{1,2}|0b[01]{1,8}|0|[1-9][0-9]{0,2}", text):
        return f"{int(text, 0) & 0x1F:05b}".replace("0", ".").replace("1", "#")
    raise ValueError(lcd_failures.plain(f"'{text}' is not a row of a glyph. Write it like .X.X., 01010 or 0x0A."))


def _check_severity(severity: Optional[str]) -> None:
    if severity not in (None, "error", "warning"):
        raise ValueError(lcd_failures.plain(f"Unknown severity '{severity}'. Choose error or warning."))


def _describe(values: Reply) -> str:
    return ", ".join(f"{name} {value}" for name, value in values.items())


def _list(findings: List[Reply]) -> str:
    return "\n".join(finding["text"] for finding in findings if not finding["causedBy"]) or "No findings."
