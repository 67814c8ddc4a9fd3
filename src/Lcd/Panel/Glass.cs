namespace RenodeLcd.Lcd.Panel;

/// <summary>Works out what the controllers put on each cell. Nothing here changes them.</summary>
internal sealed class Glass(DisplaySpec spec, LcdController[] controllers, Wires wires) : IPersistent
{
    private const int ClocksPerBlinkPhase = 102_400;

    private readonly GlassLayout layout = spec.Layout;
    private readonly long blinkPhase = spec.Clocks(ClocksPerBlinkPhase);

    /// <summary>When the blink counter started.</summary>
    public long PoweredAt { get; set; }

    /// <summary>The controller that was used last, whose cursor counts where neither shows one.</summary>
    public int LatestController { get; set; }

    /// <summary>Pin 15 by itself is a switch. Beside an anode on pin 16, it is the cathode.</summary>
    public bool Backlight => wires.Wired.HasAny(Pins.Backlight16)
        ? (wires.Levels & wires.Wired & (Pins.Backlight | Pins.Backlight16)) == Pins.Backlight16
        : wires.Levels.HasAny(Pins.Backlight);

    public bool IsOn => Array.Exists(controllers, controller => controller.DisplayControl.DisplayOn);

    public bool IsBlinking =>
        Array.Exists(controllers, controller => controller.DisplayControl is { DisplayOn: true, Blink: true });

    /// <summary>Only a glass of one line has the dots for the tall font.</summary>
    public int CellHeight =>
        layout.Lines == 1 && controllers[0].Function.TallFont ? DotMatrix.TallCell : DotMatrix.ShortCell;

    public bool IsBlinkDark(long time) => (time - PoweredAt) / blinkPhase % 2 == 1;

    public long NextBlink(long time) => time + blinkPhase - (time - PoweredAt) % blinkPhase;

    /// <summary>
    /// In 1-line mode each common is driven twice as long as a 2-line glass is made for, and all its dots darken.
    /// </summary>
    public bool IsOverdriven(int row, int column)
    {
        var wiring = layout.WiringOf(row, column);
        return layout.Lines == 2 && wiring.Line == 0 && !controllers[wiring.Controller].Function.TwoLines;
    }

    public Screen ReadScreen()
    {
        var withCursor =
            Array.FindIndex(controllers, each => each.DisplayControl is { Underline: true } or { Blink: true });
        var cursorOwner = controllers[withCursor < 0 ? LatestController : withCursor];
        var cursor = new Cursor(null, null, cursorOwner.DisplayControl.Underline, cursorOwner.DisplayControl.Blink);
        var lines = new string[layout.Rows];
        var codes = new byte[layout.Rows][];
        Span<char> line = stackalloc char[layout.Columns];
        for (var row = 0; row < layout.Rows; row++)
        {
            codes[row] = new byte[layout.Columns];
            for (var column = 0; column < layout.Columns; column++)
            {
                var wiring = layout.WiringOf(row, column);
                var controller = controllers[wiring.Controller];
                var address = controller.AddressShownAt(wiring.Line, wiring.Position);
                var code = codes[row][column] = address is { } driven ? controller.Ddram[driven] : LcdController.Space;
                line[column] = controller.DisplayControl.DisplayOn ? spec.Rom.CharacterOf(code) : ' ';
                if (controller == cursorOwner && address == controller.AddressCounter)
                {
                    cursor = cursor with { Row = row, Column = column };
                }
            }
            lines[row] = new string(line);
        }
        return new Screen(lines, codes, IsOn, Backlight, cursor);
    }

    /// <summary>The dots without the blink, which would make them depend on the moment.</summary>
    public DotMatrix ReadSettledDots()
    {
        var dots = new DotMatrix(layout.Columns, layout.Rows);
        ReadDots(dots, isBlinkDark: false);
        return dots;
    }

    public void ReadDots(DotMatrix dots, bool isBlinkDark)
    {
        dots.CellHeight = CellHeight;
        Span<byte> commons = stackalloc byte[2 * DotMatrix.ShortCell];
        for (var row = 0; row < layout.Rows; row++)
        {
            for (var column = 0; column < layout.Columns; column++)
            {
                var wiring = layout.WiringOf(row, column);
                var controller = controllers[wiring.Controller];
                // In 1-line mode the tall font's last rows come out on the commons of a second line.
                var spillsOver = wiring.Line == 1 && !controller.Function.TwoLines;
                commons.Clear();
                if (controller.DisplayControl.DisplayOn)
                {
                    var address = controller.AddressShownAt(spillsOver ? 0 : wiring.Line, wiring.Position)!.Value;
                    DrawCharacter(controller, address, isBlinkDark, commons);
                }
                commons.Slice(spillsOver ? DotMatrix.ShortCell : 0, dots.CellHeight).CopyTo(dots.Cell(row, column));
            }
        }
    }

    /// <summary>The rows of a code in the controller's present font.</summary>
    public ReadOnlySpan<byte> PatternOf(LcdController controller, byte code) => code < CharacterRom.FirstCode
        ? controller.Cgram.PatternOf(code, controller.Function.TallFont)
        : spec.Rom.PatternOf(code)[..(controller.Function.TallFont ? DotMatrix.TallCell : DotMatrix.ShortCell)];

    public void Persist(StateArchive archive)
    {
        PoweredAt = archive.Value("poweredAt", PoweredAt);
        LatestController = archive.Value("latestController", LatestController);
    }

    // KS0066U, "Cursor/Blink Control Circuit". It compares addresses only, even while the counter is in CGRAM.
    private void DrawCharacter(LcdController controller, int address, bool isBlinkDark, Span<byte> commons)
    {
        var pattern = PatternOf(controller, controller.Ddram[address]);
        var rows = commons[..pattern.Length];
        for (var y = 0; y < rows.Length; y++)
        {
            rows[y] = (byte)(pattern[y] & DotMatrix.FullRow);
        }

        if (address != controller.AddressCounter)
        {
            return;
        }
        if (controller.DisplayControl.Underline)
        {
            rows[^1] = DotMatrix.FullRow;
        }
        if (controller.DisplayControl.Blink && isBlinkDark)
        {
            rows.Fill(DotMatrix.FullRow);
        }
    }
}
