namespace RenodeLcd.Avr;

/// <summary>
/// What has no model, and when that matters. Start-up and low-power code writes much of it to no visible effect, so a
/// warning comes only where firmware would see a difference. A bit that nobody claims warns whenever it is set.
/// </summary>
internal static class Omissions
{
    // Time enough for unoptimised code to write back a register that it read only to change it.
    private const int ReadModifyWriteCycles = 32;

    public static void Connect(ChipParts parts)
    {
        // A clock on TOSC1 counts as the crystal does.
        parts.Io.Accept("EXCLK");
        // The chip clears these within four cycles. Only IVSEL, which IVCE unlocks, would be seen.
        parts.Io.AcceptAsZero("IVCE", "BODS", "BODSE");
        // Only the chip sets these, and here it never has cause to.
        parts.Io.AcceptAsZero("BORF", "JTRF", "RWWSB");
        parts.Io.AcceptAsZero("TCN2UB", "OCR2UB", "OCR2AUB", "OCR2BUB", "TCR2UB", "TCR2AUB", "TCR2BUB");
        parts.Io.AcceptAsZero("TCN0UB", "OCR0UB", "TCR0UB");
        // These only shape the external memory bus and the clock divider, which SRE and XDIVEN switch on.
        foreach (var prefix in new[] { "SRL", "SRW0", "SRW1", "XMM", "XDIV" })
        {
            parts.Io.Field(prefix);
        }
        ConnectComparator(parts);
        ConnectCalibration(parts.Io);
    }

    private static void ConnectComparator(ChipParts parts)
    {
        var io = parts.Io;
        var (disable, interruptEnable, captureEnable) = (io.Bit("ACD"), io.Bit("ACIE"), io.Bit("ACIC"));
        io.Accept("ACBG", "ACIS0", "ACIS1", "ACME");
        io.AcceptAsZero("ACO", "ACI");

        void Warn() => io.WarnOnce("The analog comparator is not modelled: ACO and ACI in ACSR stay 0.");
        var readForItsValue = parts.Clock.CreateAlarm("comparatorRead", Warn);
        disable.Register.WasRead += () =>
        {
            if (!disable.IsSet && !readForItsValue.IsSet)
            {
                readForItsValue.SetAfter(ReadModifyWriteCycles);
            }
        };
        disable.Register.Written += _ =>
        {
            readForItsValue.Cancel();
            if (!disable.IsSet && (interruptEnable.IsSet || captureEnable.IsSet))
            {
                Warn();
            }
        };
    }

    // One write trims the oscillator to the frequency that it already has here. More of them are a search.
    private static void ConnectCalibration(IoSpace io)
    {
        var calibration = io.Register("OSCCAL");
        calibration.Writing += value =>
        {
            if (calibration.Value != 0 && calibration.Value != value)
            {
                io.WarnOnce("OSCCAL is not modelled: tuning it does not change the clock.");
            }
        };
    }
}
