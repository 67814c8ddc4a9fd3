using RenodeLcd.Lcd.Controller;
using RenodeLcd.Lcd.Listening;

namespace RenodeLcd.Cli;

/// <summary>Tells an AiP31068's traffic from that of the PCF8574A, which can have the same address.</summary>
internal static class BuiltInI2cSearch
{
    /// <summary>Null unless every control byte is a usual one, and they carry text or a Function Set.</summary>
    public static Header? Find(IEnumerable<BusEvent> sent)
    {
        var (framing, bytes) = (new ControlBytes(), new List<Written>());
        foreach (var (time, _, _, value, isFirst) in sent)
        {
            if (isFirst)
            {
                framing.EndTransfer();
            }
            if (framing.Take(value))
            {
                bytes.Add(new Written(time, time, framing.IsData, value));
            }
            else if (!ControlBytes.IsUsual(value))
            {
                return null;
            }
        }
        var makesSense = bytes.Exists(each => each.IsData
            ? char.IsAsciiLetterOrDigit((char)each.Value)
            : new Instruction(each.Value).Kind is InstructionKind.FunctionSet);
        return makesSense && bytes is [var first, var second, _, ..]
            ? new Header(E: 0, Rs: 0, Rw: null, Data: [], bytes, Score: 0) { WakeUp = (first.End, second.End) }
            : null;
    }
}
