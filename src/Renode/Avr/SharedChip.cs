using System;
using System.Collections.Concurrent;
using System.Threading;

namespace RenodeLcd.Avr
{
    /// <summary>Lets the CPU's thread, the monitor and the window take turns with one chip.</summary>
    internal sealed class SharedChip
    {
        private readonly object gate = new();
        private readonly ConcurrentQueue<Action<Microcontroller>> posted = new();

        public SharedChip(Microcontroller core) => Core = core;

        public Microcontroller Core { get; }

        /// <summary>True inside the chip's own callbacks, which may use it directly.</summary>
        public bool IsHeld => Monitor.IsEntered(gate);

        /// <summary>Waits for the CPU to finish its grant of time.</summary>
        public Access Enter()
        {
            Monitor.Enter(gate);
            RunPosted();
            return new Access(this);
        }

        public void Use(Action<Microcontroller> action)
        {
            using var access = Enter();
            action(Core);
        }

        /// <summary>
        /// For inputs. It never waits, because the sender may hold a lock that the CPU's thread is about to need; while
        /// the CPU runs, the input takes effect at the end of its grant.
        /// </summary>
        public void Post(Action<Microcontroller> action)
        {
            posted.Enqueue(action);
            if (Monitor.TryEnter(gate))
            {
                Leave();
            }
        }

        private void Leave()
        {
            try
            {
                RunPosted();
            }
            finally
            {
                Monitor.Exit(gate);
            }
        }

        private void RunPosted()
        {
            while (posted.TryDequeue(out var action))
            {
                action(Core);
            }
        }

        internal readonly struct Access : IDisposable
        {
            private readonly SharedChip chip;

            public Access(SharedChip chip) => this.chip = chip;

            public void Dispose() => chip.Leave();
        }
    }
}
