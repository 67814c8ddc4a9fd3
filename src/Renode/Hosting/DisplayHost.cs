using System;
using System.Collections.Generic;
using System.Threading;
using Antmicro.Renode.Core;
using RenodeLcd.Firmware;
using RenodeLcd.Lcd;
using RenodeLcd.Lcd.Animations;
using RenodeLcd.Lcd.Backpacks;
using RenodeLcd.Lcd.Bus;
using RenodeLcd.Lcd.Panel;
using RenodeLcd.State;

namespace RenodeLcd.Hosting
{
    /// <summary>
    /// Keeps the model for the CPU, the monitor and the window, one at a time. Renode's locks are never awaited inside
    /// this one by anyone but the CPU: the time is read before entering, and logging and pausing follow after leaving.
    /// </summary>
    internal sealed class DisplayHost : IPersistent
    {
        private readonly object gate = new();
        private readonly Queue<Action> afterLeaving = new();

        public DisplayHost(IMachine machine, DisplaySpec spec)
        {
            Clock = new VirtualClock(machine);
            Source = new CpuSource(machine, Clock);
            Display = new Display(spec, Pins.None, Source);
            Painter = new Painter(Display);
        }

        public Display Display { get; }

        public Painter Painter { get; }

        public VirtualClock Clock { get; }

        public CpuSource Source { get; }

        public BusPace Pace { get; } = new();

        public Recorder? Recorder { get; set; }

        /// <summary>Kept once a test has asked for the display.</summary>
        public ScreenLog? RecentScreens { get; set; }

        public Access Enter() => new(this, Clock.Now);

        /// <summary>For callbacks of the model, which run inside the lock.</summary>
        public void AfterLeaving(Action action) => afterLeaving.Enqueue(action);

        /// <summary>
        /// A port's input register is read. The monitor does that too, and its look must change nothing.
        /// </summary>
        public (Pins Driven, Pins Levels) Sample()
        {
            using var access = Enter();
            var levels = Clock.RunningCpu == null ? Display.OutputAt(access.Time) : Display.Sample(access.Time);
            return (Display.DrivenPins, levels);
        }

        public void Persist(StateArchive archive)
        {
            archive.Child("display", Display);
            archive.Child("pace", Pace);
            Painter.Contrast = archive.Value("contrast", Painter.Contrast);
        }

        private void Leave()
        {
            Action[]? actions = null;
            if (afterLeaving.Count > 0)
            {
                actions = afterLeaving.ToArray();
                afterLeaving.Clear();
            }
            Monitor.Exit(gate);
            foreach (var action in actions ?? Array.Empty<Action>())
            {
                action();
            }
        }

        internal readonly struct Access : IDisposable
        {
            private readonly DisplayHost host;

            public Access(DisplayHost host, long machineTime)
            {
                Monitor.Enter(host.gate);
                this.host = host;
                MachineTime = machineTime;
                Time = host.Pace.TimeAt(machineTime);
            }

            public long MachineTime { get; }

            /// <summary>The display's time, which leads the machine's behind a bus that takes no time.</summary>
            public long Time { get; }

            /// <summary>The same for looking: another thread's clock can be behind the CPU's.</summary>
            public long Present => Math.Max(Time, host.Display.Now);

            public void Dispose() => host.Leave();
        }
    }
}
