using System.Text;

namespace RenodeLcd.Cli.Tests;

/// <summary>Writes a VCD of a 100 kHz bus with a PCF8574 backpack, as LiquidCrystal_I2C drives it.</summary>
internal sealed class I2cCapture
{
    private readonly StringBuilder body = new("#0 1d 1c\n");
    private readonly int address;
    private readonly bool isMjkdz;
    private long microseconds = 50_000;

    public I2cCapture(int address, bool isMjkdz = false)
    {
        (this.address, this.isMjkdz) = (address, isMjkdz);
        Array.ForEach([3, 3, 3, 2, 0x2, 0x8, 0x0, 0xC, 0x0, 0x1, 0x0, 0x6], nibble => Nibble(0, nibble, wait: 5000));
    }

    public I2cCapture Print(string text)
    {
        foreach (var letter in text)
        {
            Nibble(1, letter >> 4);
            Nibble(1, letter & 0xF);
        }
        return this;
    }

    public I2cCapture Send(int to, bool isAcknowledged, params int[] bytes)
    {
        Set("0d");
        foreach (var value in bytes.Prepend(to << 1))
        {
            for (var bit = 8; bit >= 0; bit--)
            {
                Set($"0c {(value << 1 | (isAcknowledged ? 0 : 1)) >> bit & 1}d");
                Set("1c");
            }
        }
        Array.ForEach(["0c 0d", "1c", "1d"], Set);
        return this;
    }

    public string Vcd(string sda = "SDA", string scl = "SCL") =>
        $"$timescale 1 us $end $var wire 1 c {scl} $end $var wire 1 d {sda} $end $enddefinitions $end\n{body}";

    private void Nibble(int rs, int nibble, long wait = 0)
    {
        var (levels, enable) = isMjkdz ? (nibble | rs << 6, 0x10) : (nibble << 4 | 0x08 | rs, 0x04);
        Send(address, true, levels).Send(address, true, levels | enable).Send(address, true, levels);
        microseconds += wait;
    }

    private void Set(string changes) => body.Append('#').Append(microseconds += 5).Append(' ').AppendLine(changes);
}
