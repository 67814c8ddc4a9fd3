// The loader leaves out the Avr folders where they do not compile. The rest then finds these in place of their
// classes. Nothing implements them, so whatever asks for an AVR finds none.
#if WITHOUT_AVR
using System;
using Antmicro.Renode.Peripherals;
using Antmicro.Renode.Peripherals.CPU;
using RenodeLcd.Avr;

namespace RenodeLcd
{
    internal interface ATmega : ICPU
    {
        Microcontroller Core { get; }

        SharedChip Shared { get; }
    }

    internal interface SharedChip
    {
        void Post(Action<Microcontroller> action);
    }

    internal interface AvrUsart
    {
        bool IsReceiverEnabled { get; }
    }

    internal interface KeypadLadder : IPeripheral
    {
        void OnGPIO(int number, bool value);

        void Tap(int button);
    }
}
#endif
