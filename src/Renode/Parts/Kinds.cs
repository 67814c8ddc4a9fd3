using Antmicro.Renode.Core;

// The kinds of part, with their keys as parameters for platform files. PartKind has the same list.
namespace Antmicro.Renode.Peripherals.Parts
{
    public sealed class Button : CircuitPart
    {
        public Button(IMachine machine, string pin, string? to = null, string? pull = null, string? bounce = null)
            : base(machine, "button", ("pin", pin), ("to", to), ("pull", pull), ("bounce", bounce))
        {
        }
    }

    public sealed class Level : CircuitPart
    {
        public Level(IMachine machine, string pin, int? value = null)
            : base(machine, "level", ("pin", pin), ("value", value))
        {
        }
    }

    public sealed class Analog : CircuitPart
    {
        public Analog(IMachine machine, string pin, double? volts = null)
            : base(machine, "analog", ("pin", pin), ("volts", volts))
        {
        }
    }

    public sealed class Keypad : CircuitPart
    {
        public Keypad(IMachine machine, string rows, string columns, string? keys = null)
            : base(machine, "keypad", ("rows", rows), ("columns", columns), ("keys", keys))
        {
        }
    }

    public sealed class ShieldKeys : CircuitPart
    {
        public ShieldKeys(IMachine machine, string? pin = null)
            : base(machine, "shield-keys", ("pin", pin))
        {
        }
    }

    public sealed class Encoder : CircuitPart
    {
        public Encoder(IMachine machine, string a, string b, string? button = null)
            : base(machine, "encoder", ("a", a), ("b", b), ("button", button))
        {
        }
    }

    public sealed class Ds1307 : CircuitPart
    {
        public Ds1307(IMachine machine, string? time = null, string? bus = null, string? sda = null, string? scl = null)
            : base(machine, "ds1307", ("time", time), ("bus", bus), ("sda", sda), ("scl", scl))
        {
        }
    }

    public sealed class Ds3231 : CircuitPart
    {
        public Ds3231(IMachine machine, string? time = null, string? bus = null, string? sda = null, string? scl = null)
            : base(machine, "ds3231", ("time", time), ("bus", bus), ("sda", sda), ("scl", scl))
        {
        }
    }

    public sealed class Dht11 : CircuitPart
    {
        public Dht11(IMachine machine, string pin, double? temperature = null, double? humidity = null)
            : base(machine, "dht11", ("pin", pin), ("temperature", temperature), ("humidity", humidity))
        {
        }
    }

    public sealed class Dht22 : CircuitPart
    {
        public Dht22(IMachine machine, string pin, double? temperature = null, double? humidity = null)
            : base(machine, "dht22", ("pin", pin), ("temperature", temperature), ("humidity", humidity))
        {
        }
    }

    public sealed class Ds18b20 : CircuitPart
    {
        public Ds18b20(IMachine machine, string pin, double? temperature = null)
            : base(machine, "ds18b20", ("pin", pin), ("temperature", temperature))
        {
        }
    }

    public sealed class HcSr04 : CircuitPart
    {
        public HcSr04(IMachine machine, string trigger, string echo, double? distance = null)
            : base(machine, "hc-sr04", ("trigger", trigger), ("echo", echo), ("distance", distance))
        {
        }
    }
}
