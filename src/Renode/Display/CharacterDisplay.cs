using System;
using Antmicro.Migrant;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Logging;
using Antmicro.Renode.Peripherals.CPU;
using RenodeLcd;
using RenodeLcd.Hosting;
using RenodeLcd.Lcd;
using RenodeLcd.Lcd.Checking;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Video
{
    /// <summary>
    /// What a character display is in Renode, however it is wired. This file holds its life cycle. Snapshots store the
    /// fields that are not transient, and Renode cannot load one after they change: all else goes through Persist.
    /// </summary>
    public abstract partial class CharacterDisplay : IVideo, IDisposable, IPersistent
    {
        private readonly IMachine machine;
        private readonly string options;
        private byte[]? savedState;

        [Transient] private DisplayHost host = null!;
        [Transient] private bool pauseOnError;
        [Transient] private bool exactTiming;
        [Transient] private int usualBlockSize;
        [Transient] private bool hasReportedWiring;

        private protected CharacterDisplay(
            IMachine machine, string? module, string? size, string? controller, string? rom, double? oscillator,
            double? supply, bool coldStart, Timing timing, string? theme)
        {
            var chosen = new DisplayOptions
            {
                Module = module,
                Size = size,
                Controller = controller,
                Rom = rom,
                Oscillator = oscillator,
                Supply = supply,
                ColdStart = coldStart,
                Lenient = timing == Timing.Lenient,
                Theme = theme,
            };
            this.machine = machine;
            options = Construct(() => new DisplaySpec(chosen)).Options.Serialize();
        }

        internal DisplayHost Host => host;

        internal IMachine Machine => machine;

        /// <summary>What keeps firmware from reaching the display, with the cure.</summary>
        internal virtual string? WiringFault => null;

        /// <summary>The module has no reset pin, and keeps its state.</summary>
        public void Reset()
        {
            using var access = host.Enter();
            host.Display.HostWasReset();
            host.Source.ForgetSymbols();
        }

        public void Dispose()
        {
            machine.StateChanged -= OnMachineStateChanged;
            Detach();
            feed.Dispose();
            FinishFile(host.Display.StopTrace);
            FinishFile(FinishRecording);
            GC.SuppressFinalize(this);
        }

        void IPersistent.Persist(StateArchive archive) => Persist(archive);

        private protected static T Construct<T>(Func<T> build)
        {
            try
            {
                return build();
            }
            catch (InputException mistake)
            {
                throw new ConstructionException(mistake.Message);
            }
        }

        /// <summary>
        /// Makes everything transient. The last class's constructor calls it, and so does loading a snapshot.
        /// </summary>
        private protected virtual void Build()
        {
            host = new DisplayHost(machine, new DisplaySpec(DisplayOptions.Deserialize(options)));
            host.Display.Findings.Added += Report;
            feed = new VideoFeed(host);
            keys = new WindowKeys(machine, this);
            machine.StateChanged += OnMachineStateChanged;
        }

        /// <summary>Finds the rest of the machine, which is whole by the time that it starts.</summary>
        private protected virtual void Attach() => host.Clock.FindCpus();

        private protected virtual void Detach()
        {
        }

        private protected virtual void Persist(StateArchive archive)
        {
            archive.Child("host", host);
            archive.Value("pauseOnError", ref pauseOnError);
            archive.Value("exactTiming", ref exactTiming);
            archive.Value("usualBlockSize", ref usualBlockSize);
        }

        private void FinishFile(Action<long> finish)
        {
            try
            {
                using var access = host.Enter();
                finish(access.Time);
            }
            catch (InputException failure)
            {
                this.Log(LogLevel.Error, "{0}", failure.Message);
            }
        }

        [PreSerialization]
        private void Save() => savedState = StateArchive.Save(this);

        [LatePostDeserialization]
        private void Restore()
        {
            Build();
            StateArchive.Restore(this, savedState!);
        }

        private void OnMachineStateChanged(IMachine changed, MachineStateChangedEventArgs change)
        {
            if (change.CurrentState == MachineStateChangedEventArgs.State.Paused)
            {
                feed.SendStill();
            }
            else if (change.CurrentState == MachineStateChangedEventArgs.State.Started)
            {
                Attach();
                keys.FindParts();
                ApplyBlockSize();
                if (!hasReportedWiring && WiringFault is { } fault)
                {
                    hasReportedWiring = true;
                    this.Log(LogLevel.Error, "{0}", fault);
                }
            }
        }

        // With one instruction in each translation block, every edge has the time of its own instruction.
        private void ApplyBlockSize()
        {
            foreach (var cpu in machine.GetPeripheralsOfType<TranslationCPU>())
            {
                if (exactTiming && cpu.MaximumBlockSize != 1)
                {
                    (usualBlockSize, cpu.MaximumBlockSize) = (cpu.MaximumBlockSize, 1);
                }
                else if (!exactTiming && usualBlockSize != 0)
                {
                    cpu.MaximumBlockSize = usualBlockSize;
                }
            }
            usualBlockSize = exactTiming ? usualBlockSize : 0;
        }

        private void Report(Finding finding)
        {
            var (isError, text) = (finding.Severity == Severity.Error, finding.ToString());
            host.AfterLeaving(() =>
            {
                this.Log(isError ? LogLevel.Error : LogLevel.Warning, "{0}", text);
                if (isError && pauseOnError)
                {
                    machine.PauseAndRequestEmulationPause();
                }
            });
        }
    }
}
