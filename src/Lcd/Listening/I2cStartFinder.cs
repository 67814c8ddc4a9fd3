using RenodeLcd.Circuit;
using RenodeLcd.Lcd.Backpacks;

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
        if (isHigh)
        {
            lowPins.Remove(pin);
        }
        else
        {
            lowPins.Add(pin);
        }
        var found = FollowAttempts(pin, isHigh);

        // Any two pins that fall one after the other may be SDA and SCL in a START.
        if (!isHigh && fellLast is { } data && data != pin)
        {
            if (attempts.Count == MostAttempts)
            {
                attempts.RemoveAt(0);
            }
            attempts.Add(new(new Call(Clock: pin, data, FirstByte: 0), Bits: 0));
        }
        fellLast = isHigh ? null : pin;
        return found;
    }

    private Call? FollowAttempts(PortPin pin, bool isHigh)
    {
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
            var movedUnderHighClock = pin == call.Data && !lowPins.Contains(call.Clock);
            if (bits == AddressBits || movedUnderHighClock)
            {
                attempts.RemoveAt(index);
            }
        }
        return found;
    }

    internal readonly record struct Call(PortPin Clock, PortPin Data, byte FirstByte)
    {
        public bool IsWriteToExpander => FirstByte % 2 == 0 && I2cBackpack.ExpanderAddresses.Contains(FirstByte >> 1);
    }

    private readonly record struct Attempt(Call Call, int Bits);
}
