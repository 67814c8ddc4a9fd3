"""The keywords of lcd.resource that operate buttons, keypads and sensors."""

from typing import Optional

from lcd_bridge import request


class PartKeywords:
    """A part goes by its name in the platform. A part with one key needs none."""

    def press_part(self, part: str, key: Optional[str] = None, machine: Optional[str] = None) -> None:
        """Runs the emulation with the key down for 100 ms, and then up for 100 ms."""
        request(ask="operate", verb="Press", part=part, key=key, machine=machine)

    def hold_part(self, part: str, key: Optional[str] = None, machine: Optional[str] = None) -> None:
        request(ask="operate", verb="Hold", part=part, key=key, machine=machine)

    def release_part(self, part: str, key: Optional[str] = None, machine: Optional[str] = None) -> None:
        request(ask="operate", verb="Release", part=part, key=key, machine=machine)

    def turn_part(self, part: str, detents: int, machine: Optional[str] = None) -> None:
        """Runs the emulation while an encoder turns. Positive is clockwise."""
        request(ask="operate", verb="Turn", part=part, value=str(detents), machine=machine)

    def set_part(self, part: str, key: str, value: str, machine: Optional[str] = None) -> None:
        """Changes a setting, such as a sensor's `temperature`."""
        request(ask="operate", verb="Set", part=part, key=key, value=str(value), machine=machine)
