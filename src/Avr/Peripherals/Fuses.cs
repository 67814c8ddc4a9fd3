using System.Globalization;
using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// The "Fuse Bits" that change what firmware sees. A zero is a programmed fuse. Where nobody has given a byte, the
/// clock is undivided, JTAG is off, reset leads to address 0 and the boot section is the largest.
/// </summary>
internal sealed class Fuses(Chip chip) : IPersistent
{
    private const int Low = 0, High = 1;
    private const int Unknown = -1;
    private const int Ckdiv8 = 0x80, Cksel = 0x0F, Jtagen = 0x40, Bootrst = 0x01;

    // Values of CKSEL on chips with a clock prescaler. On older ones, 1 to 4 give 1, 2, 4 and 8 MHz.
    private const int CalibratedOscillator = 2, LowPowerOscillator = 3;

    private static readonly string[] Names = ["low", "high", "extended"];
    private static readonly string[] AvrdudeNames = ["lfuse", "hfuse", "efuse"];

    private readonly int[] values = [Unknown, Unknown, Unknown];
    private readonly bool[] isFixed = new bool[Names.Length];

    public event Action? Changed;

    public bool DividesClockByEight => chip.HasClockPrescaler && IsProgrammed(Low, Ckdiv8);

    public bool EnablesJtag => IsProgrammed(High, Jtagen);

    public bool IsJtagKnown => values[High] != Unknown;

    /// <summary>In bytes.</summary>
    public int BootStart => chip.FlashBytes - (chip.BootBytes >> Bootsz);

    public int ResetAddress => chip.BootFuse is { } at && IsProgrammed(at, Bootrst) ? BootStart : 0;

    /// <summary>The chip's own oscillator, if CKSEL chooses it.</summary>
    public long? InternalHertz => (chip.HasClockPrescaler, this[Low] & Cksel) switch
    {
        (true, CalibratedOscillator) => 8_000_000,
        (true, LowPowerOscillator) => 128_000,
        (false, >= 1 and <= 4 and var select) => 500_000 << select,
        _ => null,
    };

    private int Bootsz => chip.BootFuse is { } at && values[at] != Unknown ? (values[at] >> 1) & 3 : 0;

    public byte this[int index] => (byte)values[index];

    /// <summary>From a firmware image, which gives way to <see cref="Fix"/>.</summary>
    public void Load(int start, ReadOnlySpan<byte> bytes)
    {
        for (var index = 0; index < bytes.Length; index++)
        {
            Set(start + index, isFixed[start + index] ? this[start + index] : bytes[index]);
        }
    }

    /// <summary>Takes a list such as <c>low=0x62,high=0xD9</c>.</summary>
    public void Fix(string list)
    {
        var settings = list.Split(',', StringSplitOptions.TrimEntries).Select(Parse).ToList();
        foreach (var (index, value) in settings)
        {
            isFixed[index] = true;
            Set(index, value);
        }
    }

    /// <summary>The bytes that are known, as <see cref="Fix"/> takes them.</summary>
    public override string ToString() => string.Join(
        ',', Names.Select((name, index) => $"{name}=0x{this[index]:X2}").Where((_, index) => values[index] != Unknown));

    public void Persist(StateArchive archive)
    {
        archive.Values<int>("values", values);
        archive.Values<bool>("isFixed", isFixed);
    }

    private bool IsProgrammed(int index, int mask) => (values[index] & mask) == 0;

    private void Set(int index, byte value)
    {
        if (values[index] != value)
        {
            values[index] = value;
            Changed?.Invoke();
        }
    }

    private (int Index, byte Value) Parse(string setting)
    {
        var words = setting.ToLowerInvariant().Split('=', StringSplitOptions.TrimEntries);
        if (words is [var name, ['0', 'x', .. var digits]]
            && Math.Max(Array.IndexOf(Names, name), Array.IndexOf(AvrdudeNames, name)) is >= 0 and var index
            && index < chip.FuseBytes
            && byte.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value))
        {
            return (index, value);
        }
        throw new InputException(
            $"'{PlainText.Of(setting)}' is not a fuse byte of the {chip.Name}, which has "
            + $"{string.Join(", ", Names[..chip.FuseBytes])}. Write them like low=0x62,high=0xD9.");
    }
}
