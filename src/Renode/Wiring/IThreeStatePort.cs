using System;

namespace RenodeLcd.Wiring
{
    /// <summary>
    /// A GPIO port that knows which pins it drives, which Renode's two-state connections cannot tell.
    /// Bit n of every mask is pin n.
    /// </summary>
    internal interface IThreeStatePort
    {
        /// <summary>
        /// Raised once for each store or reset that changes a level or a direction, before the port's ordinary
        /// connections follow. Subscriptions are not part of a snapshot.
        /// </summary>
        event Action? OutputsChanged;

        /// <summary>Raised before each read of the input register, in time to drive its pins.</summary>
        event Action? InputsRead;

        /// <summary>Push-pull outputs, and open-drain outputs while they pull low.</summary>
        uint DrivenPins { get; }

        /// <summary>The level of each driven pin.</summary>
        uint OutputLevels { get; }

        /// <summary>Pins with a pull-up, and open-drain outputs, which have one on the board.</summary>
        uint PulledUpPins { get; }

        /// <summary>Holds pins from outside, as the input register will see them. Raises no event.</summary>
        void DriveInputs(uint pins, uint levels);

        /// <summary>Leaves pins to the port's own pull resistors again.</summary>
        void ReleaseInputs(uint pins);
    }
}
