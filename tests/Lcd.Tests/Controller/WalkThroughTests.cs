namespace RenodeLcd.Lcd.Tests;

/// <summary>The KS0070B module's "8 bit operation, 8 digit 2line display example", step by step.</summary>
internal sealed class WalkThroughTests
{
    [Test]
    public void Crystal_clear_technology()
    {
        var bench = new Bench(new() { Module = "KS0070B-1602" }, Bench.EightBitWires);
        void Step(string script, string top, string bottom, int row, int column, bool isOn = true) => Assert.That(
            (bench.Run(script).Lines[0], bench.Lines[1], bench.Screen.Cursor),
            Is.EqualTo((top, bottom, new Cursor(row, column, isOn, false))), script);

        Step("", "", "", 0, 0, isOn: false);
        Step("C38", "", "", 0, 0, isOn: false);
        Step("C0E", "", "", 0, 0);
        Step("C06", "", "", 0, 0);
        Step("'C'", "C", "", 0, 1);
        Step("'RYSTAL_CLEA'", "CRYSTAL CLEA", "", 0, 12);
        Step("'R'", "CRYSTAL CLEAR", "", 0, 13);
        Step("CC0", "CRYSTAL CLEAR", "", 1, 0);
        Step("'T'", "CRYSTAL CLEAR", "T", 1, 1);
        Step("'EC'", "CRYSTAL CLEAR", "TEC", 1, 3);
        Step("'H'", "CRYSTAL CLEAR", "TECH", 1, 4);
        Step("C07", "CRYSTAL CLEAR", "TECH", 1, 4);
        // The sheet prints step 13 unshifted, but its words are that both lines shift left with each write.
        Step("'N'", "RYSTAL CLEAR", "ECHN", 1, 4);
        Step("'OLOGY'", "L CLEAR", "LOGY", 1, 4);
        Step("C02", "CRYSTAL CLEAR", "TECHNOLOGY", 0, 0);
        Assert.That(bench.Findings, Is.Empty);
    }
}
