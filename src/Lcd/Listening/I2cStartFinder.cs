using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Listening;

/// <summary>Watches all pins for a START and an expander's address, made by toggling two of them.</summary>
internal sealed class I2cStartFinder
{
    private const int AddressBits = 8;
    private const int MostAttempts = 8;

    private readonly List<Attempt> attempts = [];
    private readonly HashSet<PortPin> lowPins = [];
    private PortPin? fellLast;

    /// <summary>Returns a call as the clock rises on its last bit.</summary>
    public Call? Follow(PortPin pin, bool isHigh)
    {
        _ = isHigh ? lowPins.Remove(pin) : lowPins.Add(pin);
        Call? found = null;
        for (var index = attempts.Count - 1; index >= 0; index--)
        {
            var (call, bits) = attempts[index];
            if (pin == call.Clock && isHigh)
            {
                call = call with { FirstByte = (byte)(call.FirstByte << 1 | (lowPins.Contains(call.Data) ? 0 : 1)) };
                attempts[index] = new(call, ++bits);
                found ??= bits == AddressBits && call.IsWriteToExpander ? call : null;
            }
            if (bits == AddressBits || pin == call.Data && !lowPins.Contains(call.Clock))
            {
                attempts.RemoveAt(index);
            }
        }

        if (!isHigh && fellLast is { } data && data != pin)
        {
            attempts.RemoveRange(0, attempts.Count < MostAttempts ? 0 : 1);
            attempts.Add(new(new Call(pin, data, 0), 0));
        }
        fellLast = isHigh ? null : pin;
        return found;
    }

    internal readonly record struct Call(PortPin Clock, PortPin Data, byte FirstByte)
    {
        public bool IsWriteToExpander => FirstByte % 2 == 0 && StandInExpander.Addresses.Contains(FirstByte >> 1);
    }

    private readonly record struct Attempt(Call Call, int Bits);
}
