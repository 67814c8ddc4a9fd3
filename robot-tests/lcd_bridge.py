"""Carries the keywords' requests to the plugin, in Renode's process."""

import base64
import json
import re
from typing import Any, Dict

from robot.libraries.BuiltIn import BuiltIn

import lcd_failures

Reply = Dict[str, Any]


def literal(text: str) -> str:
    """Keeps Robot from reading a path as variables, escapes or a named argument."""
    return re.sub(r"[\\$@&%=]", r"\\\g<0>", text)


def request(**fields: Any) -> Reply:
    encoded = base64.b64encode(json.dumps(fields).encode()).decode()
    answer = BuiltIn().run_keyword("Execute Python", literal(f"__import__('renode_lcd_loader').request('{encoded}')"))
    reply: Reply = json.loads(base64.b64decode(answer))
    if "error" in reply:
        raise RuntimeError(lcd_failures.plain(reply["error"]))
    return reply
