using RenodeLcd.Circuit;
using RenodeLcd.Lcd.Backpacks;
using RenodeLcd.Lcd.Decoding;

namespace RenodeLcd.Lcd.Checking;

/// <summary>
/// Traffic that is meant for another backpack: at another address, or with another expander or pin map.
/// </summary>
internal sealed class BackpackRules(Display display, BackpackMap map)
{
    private const int OtherAddressVariant = 1;

    private readonly SentByte[] bytes = new SentByte[Opening.Capacity];
    private int count;
    private int reviewedCount;

    /// <summary>Null behind a master that tells nothing of its other calls.</summary>
    public (I2cBus Bus, int Address)? Place { get; set; }

    public void Hear(byte value, bool isFirst, long time)
    {
        display.Tape?.Byte(value, isFirst, time);
        if (count < bytes.Length)
        {
            bytes[count++] = new SentByte(time, value, isFirst);
        }
    }

    public void Review()
    {
        if (count == 0)
        {
            ReviewAddress();
            return;
        }
        // The call that went unanswered was for some other device.
        display.Findings.Withdraw(Rule.WiringMismatch, OtherAddressVariant);
        if (count != reviewedCount && !display.Opening.IsSound && !display.Findings.Has(Rule.WiringMismatch))
        {
            reviewedCount = count;
            ReviewMap(bytes[..count]);
        }
    }

    private static string NameOf(Expander expander) => expander switch
    {
        Expander.ShiftRegister => "74HC595",
        Expander.Aip31068 => ControllerChip.Aip31068.Name,
        _ => $"{expander}".ToUpperInvariant(),
    };

    private void ReviewMap(SentByte[] sent)
    {
        var reader = new BackpackReader();
        var found = map.Expander is Expander.ShiftRegister
            ? reader.Behind(map.Expander, BackpackReader.Outputs(map.Expander, sent))
            : reader.OnI2c(sent);
        if (found is not var (meant, header) || map.Carries(meant) || !header.HasData)
        {
            return;
        }
        var (problem, cure) = meant.Expander == map.Expander
            ? ($"The traffic fits the pin map '{meant.Name}', and this backpack is wired as '{map.Name}'.",
                $"Give the driver this board's pins ({map.Wiring}), or use the backpack '{meant.Name}'.")
            : ($"The traffic fits a backpack with the {NameOf(meant.Expander)} ('{meant.Name}'), "
                + $"and this display has the {NameOf(map.Expander)}.",
                $"Use a driver for the {NameOf(map.Expander)}, or the backpack '{meant.Name}'.");
        display.Findings.Report(new(Rule.WiringMismatch, Severity.Error, sent[0].Time, problem, cure));
    }

    private void ReviewAddress()
    {
        if (Place is not var (bus, own) || display.Opening.IsSound || display.Findings.Has(Rule.WiringMismatch))
        {
            return;
        }
        var (doubled, halved) = (own << 1 & I2cBus.HighestAddress, own >> 1);
        int[] likely =
        [
            I2cBackpack.UsualAddress, I2cBackpack.OtherUsualAddress, doubled, halved, .. I2cBackpack.ExpanderAddresses,
        ];
        // A scan calls every address alike.
        var called = likely.Where(address => bus.Find(address) is null).MaxBy(bus.CallsTo);
        if (bus.CallsTo(called) > bus.CallsTo(own))
        {
            var slip = called == doubled ? " That is the address shifted left once too often."
                : called == halved ? " That is the address not shifted left, as an STM32's HAL wants it." : "";
            display.Findings.Report(new(
                Rule.WiringMismatch, Severity.Error, Time: 0,
                $"The firmware calls I2C address 0x{called:X2}, where nothing answers, and has sent nothing to the "
                + $"display at 0x{own:X2}.{slip}",
                $"Give the driver 0x{own:X2}, or 0x{own << 1:X2} where it wants the address with its R/W bit.")
            { Variant = OtherAddressVariant });
        }
    }
}
