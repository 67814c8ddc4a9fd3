namespace RenodeLcd.Lcd.Reports;

/// <summary>What has happened on the bus, as text for the monitor and the command line.</summary>
internal static class BusReport
{
    public static string Findings(FindingLog findings) =>
        string.Join('\n', findings.Mistakes().Select(mistake => mistake.ToString()).DefaultIfEmpty("No findings."));

    public static string History(Display display, int count) =>
        string.Join('\n', display.History.Latest(count).Select(transfer => Line(display, transfer))
            .DefaultIfEmpty("No transfers."));

    private static string Line(Display display, Transfer transfer)
    {
        var enable = display.Channels.Count > 1 ? $"{display.Channels[transfer.Controller].Enable,-2}  " : "";
        var kind = transfer.Operation switch
        {
            Operation.InstructionWrite => "instruction",
            Operation.DataWrite => "write",
            Operation.StatusRead => "status",
            _ => "read",
        };
        var value = transfer.Outcome switch
        {
            not Outcome.Performed when transfer.Operation.IsRead() => "--",
            Outcome.NibbleIgnored => $"{transfer.Value >> 4:X}-",
            _ => $"{transfer.Value:X2}",
        };
        return Invariant($"{(double)transfer.Time / Duration.Millisecond,14:0.000000} ms  {enable}{kind,-11} {value}  ")
            + Effect(display, transfer);
    }

    private static string Effect(Display display, Transfer transfer)
    {
        if (transfer.Outcome is not Outcome.Performed)
        {
            return "ignored: the controller was busy";
        }

        var place = $"{(transfer.InCgram ? "CGRAM" : "DDRAM")} 0x{transfer.Address:X2}";
        var data = transfer.InCgram
            ? DotMatrix.Draw(transfer.Value)
            : $"'{display.Spec.Rom.CharacterOf(transfer.Value)}'";
        return transfer.Operation switch
        {
            Operation.InstructionWrite => Describe(new Instruction(transfer.Value)),
            Operation.DataWrite => $"{data} to {place}",
            Operation.DataRead => $"{data} at {place}",
            _ => DescribeStatus(transfer.Value) + (transfer.Repeats > 1 ? $" ×{transfer.Repeats}" : ""),
        };
    }

    private static string DescribeStatus(byte status) =>
        $"{((status & LcdController.BusyBit) != 0 ? "busy" : "ready")}, address 0x{status & ~LcdController.BusyBit:X2}";

    private static string Describe(Instruction instruction) => instruction.Name + instruction.Kind switch
    {
        InstructionKind.EntryModeSet => $": {instruction.EntryMode}",
        InstructionKind.DisplayControl => $": {instruction.DisplayControl}",
        InstructionKind.CursorOrDisplayShift => instruction.ShiftsRight ? ": right" : ": left",
        InstructionKind.FunctionSet => $": {instruction.Function}",
        InstructionKind.SetCgramAddress or InstructionKind.SetDdramAddress => $" 0x{instruction.Address:X2}",
        _ => "",
    };
}
