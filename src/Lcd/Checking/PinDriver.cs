namespace RenodeLcd.Lcd.Checking;

/// <summary>The chip or expander at the other end of a display's wires, in terms of the display's pins.</summary>
internal abstract class PinDriver
{
    /// <summary>The chip's name for a pin, such as "PD1 (1)".</summary>
    public abstract string NameOf(Pins pin);

    /// <summary>How this chip's pins are made outputs.</summary>
    public abstract string OutputCure { get; }

    /// <summary>The peripheral that has taken a pin from the port.</summary>
    public virtual string? OwnerOf(Pins pin) => null;

    /// <summary>Those that JTAG has on a new chip, unless its fuses are changed.</summary>
    public virtual Pins TakenAsShipped => Pins.None;

    /// <summary>How firmware gets the pins of JTAG for itself.</summary>
    public virtual string JtagCure => "";

    /// <summary>Pins that neither a peripheral nor anything else uses.</summary>
    public virtual IEnumerable<string> FreePins => [];
}
