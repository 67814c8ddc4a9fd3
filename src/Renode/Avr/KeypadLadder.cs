using System;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;

namespace Antmicro.Renode.Peripherals.Analog
{
    /// <summary>
    /// The resistor ladder of the LCD keypad shield, which puts five buttons on one ADC channel. Inputs 0 to 4 are
    /// Right, Up, Down, Left and Select; of several that are held, the first wins.
    /// </summary>
    [GPIO(NumberOfInputs = Buttons)]
    public sealed class KeypadLadder : IPeripheral, IGPIOReceiver
    {
        private const int Buttons = 5;
        private const double PullUpOhms = 2000;

        // The rungs are 330, 620, 1000 and 3300 ohms.
        private static readonly double[] OhmsToGround = { 0, 330, 950, 1950, 5250 };

        private readonly AvrAdc adc;
        private readonly int channel;
        private readonly bool[] isHeld = new bool[Buttons];

        public KeypadLadder(AvrAdc adc, int channel = 0)
        {
            if (channel < 0 || channel >= adc.ADCChannelCount)
            {
                throw new ConstructionException(
                    $"The ADC has no channel {channel}. It has 0 to {adc.ADCChannelCount - 1}.");
            }
            (this.adc, this.channel) = (adc, channel);
            DriveChannel();
        }

        public void OnGPIO(int number, bool value)
        {
            if (number < 0 || number >= Buttons)
            {
                throw new RecoverableException($"The keypad has no button {number}. It has 0 to {Buttons - 1}.");
            }
            isHeld[number] = value;
            DriveChannel();
        }

        public void Reset() => DriveChannel();

        internal void Tap(int button) => adc.Tap(channel, VoltsWith(button));

        private void DriveChannel() =>
            adc.SetADCValue(channel, (uint)(VoltsWith(Array.IndexOf(isHeld, true)) * AvrAdc.MicrovoltsPerVolt));

        private double VoltsWith(int button) =>
            (button < 0 ? 1 : OhmsToGround[button] / (OhmsToGround[button] + PullUpOhms)) * adc.ReferenceVoltage;
    }
}
