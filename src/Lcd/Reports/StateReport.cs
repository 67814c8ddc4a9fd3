namespace RenodeLcd.Lcd.Reports;

/// <summary>The registers and memories of a display, as text for the monitor.</summary>
internal static class StateReport
{
    public static string State(Display display, long time)
    {
        var spec = display.Spec;
        return Invariant($"Module:     {spec.Module.Name}, {spec.Layout.Name}, {spec.Chip.Name}, ROM {spec.Rom.Name}, ")
            + Invariant($"{spec.Oscillator / 1000.0:0.#} kHz, {spec.Supply} V")
            + (spec.Options.Lenient ? ", lenient\n" : "\n")
            + $"Wired:      {HeaderPin.NamesOf(display.Wires.Wired)}\n"
            + $"Backlight:  {(display.Glass.Backlight ? "on" : "off")}\n"
            + ForEachController(display, channel => Registers(channel, time));
    }

    public static string Ddram(Display display) => ForEachController(display, channel =>
    {
        const int BytesPerLine = 20;
        var ram = channel.Controller.Ddram;
        int[] starts = ram.TwoLines ? [0x00, 0x14, 0x40, 0x54] : [0x00, 0x14, 0x28, 0x3C];
        return string.Join('\n', starts.Select(start =>
        {
            var codes = Enumerable.Range(start, BytesPerLine).Select(address => ram[address]).ToList();
            return $"{start:X2}: {string.Join(' ', codes.Select(code => $"{code:X2}"))}  "
                + $"|{string.Concat(codes.Select(display.Spec.Rom.CharacterOf))}|";
        }));
    });

    /// <summary>The glyphs side by side, each row with its byte.</summary>
    public static string Cgram(Display display) => ForEachController(display, channel =>
    {
        var controller = channel.Controller;
        var (height, step) = controller.Function.TallFont ? (16, 2) : (8, 1);
        var glyphs = Enumerable.Range(0, CharacterGeneratorRam.Size / height).ToList();
        var heading = string.Join("  ", glyphs.Select(glyph => $"Code {glyph * step}  ")).TrimEnd();
        var rows = Enumerable.Range(0, height).Select(row => string.Join("  ", glyphs
            .Select(glyph => controller.Cgram[glyph * height + row])
            .Select(pattern => $"{DotMatrix.Draw(pattern)} {pattern:X2}")));
        return string.Join('\n', rows.Prepend(heading));
    });

    private static string Registers(Channel channel, long time)
    {
        var controller = channel.Controller;
        var busy = controller.Busy.IsSetAt(time)
            ? $"for another {Duration.Format(controller.Busy.Until - time)}"
            : "no";
        return $"""
            Function:   {controller.Function}{(channel.Interface.IsHalfway ? "; waiting for the second nibble" : "")}
            Display:    {controller.DisplayControl}
            Entry mode: {controller.EntryMode}
            Shifted:    {controller.Shift % controller.Ddram.LineLength} to the left
            Address:    {(controller.AddressesCgram ? "CGRAM" : "DDRAM")} 0x{controller.AddressCounter:X2}
            Busy:       {busy}
            """;
    }

    private static string ForEachController(Display display, Func<Channel, string> describe) =>
        display.Channels is [var only]
            ? describe(only)
            : string.Join('\n', display.Channels.Select(each => $"Controller on {each.Enable}:\n{describe(each)}"));
}
