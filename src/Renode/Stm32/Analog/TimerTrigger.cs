using System;
using System.Linq;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>Listens to the event of a timer that is to start an ADC's conversions.</summary>
    internal sealed class TimerTrigger
    {
        private readonly Action start;
        private int? chosen;
        private Timer? timer;
        private uint wanted;

        public TimerTrigger(Action start) => this.start = start;

        /// <param name="sources">By selection: "3.1" for channel 1 of timer 3, "3.0" for its TRGO, or "-".</param>
        /// <param name="selection">Null to listen to nothing.</param>
        public void Choose(Rcc rcc, string sources, int? selection)
        {
            if (selection == chosen)
            {
                return;
            }
            timer?.StopListening(OnEvents);
            (chosen, timer) = (selection, null);
            if (selection is int index && sources.Split(' ').ElementAtOrDefault(index)?.Split('.') is { Length: 2 } at)
            {
                wanted = 1u << (at[1][0] - '0');
                timer = rcc.Peripherals.OfType<Timer>().FirstOrDefault(one => one.Pins.Row?.Owner == $"timer {at[0]}");
                timer?.Listen(OnEvents);
            }
        }

        private void OnEvents(uint events)
        {
            if ((events & wanted) != 0)
            {
                start();
            }
        }
    }
}
