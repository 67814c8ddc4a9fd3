using System;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Logging;
using Antmicro.Renode.Utilities;
using RenodeLcd;
using RenodeLcd.Lcd;
using RenodeLcd.Lcd.Animations;
using RenodeLcd.Lcd.Checking;
using RenodeLcd.Lcd.Panel;
using RenodeLcd.Lcd.Reports;

namespace Antmicro.Renode.Peripherals.Video
{
    // The monitor's commands.
    public abstract partial class CharacterDisplay
    {
        /// <summary>From 0, where nothing shows, through 0.5 to 1, where every dot does.</summary>
        public double Contrast
        {
            get => host.Painter.Contrast;
            set
            {
                Change((_, time) =>
                {
                    host.Painter.Contrast = value;
                    host.Recorder?.SetContrast(value, time);
                });
                feed.SendStill();
            }
        }

        /// <summary>Pauses the emulation when a finding of severity error first occurs.</summary>
        public bool PauseOnError
        {
            get => pauseOnError;
            set => pauseOnError = value;
        }

        /// <summary>Times each edge to its instruction, not its translation block, and slows the emulation.</summary>
        public bool ExactTiming
        {
            get => exactTiming;
            set
            {
                // Resuming applies it, as starting does.
                using var paused = machine.IsPaused ? null : machine.ObtainPausedState();
                exactTiming = value;
            }
        }

        public string Show() =>
            Look((display, _) => display.Glass.ReadScreen().Framed()) + (WiringFault is { } fault ? $"\n{fault}" : "");

        public string Text() => Look((display, _) => display.Glass.ReadScreen().Text);

        public string Line(int row) => Look((display, _) => display.Glass.ReadScreen().Line(row));

        public string State() => Look(StateReport.State);

        public string Ddram() => Look((display, _) => StateReport.Ddram(display));

        public string Cgram() => Look((display, _) => StateReport.Cgram(display));

        public string Findings()
        {
            Review();
            return Look((display, _) => BusReport.Findings(display.Findings));
        }

        public string History(int count = 32) => Look((display, _) => BusReport.History(display, count));

        public void ClearFindings() => Change((display, _) => display.Findings.Clear());

        public void DisableRule(string rule) =>
            Change((display, _) => display.Findings.SetEnabled(RuleNames.Parse(rule), false));

        public void EnableRule(string rule) =>
            Change((display, _) => display.Findings.SetEnabled(RuleNames.Parse(rule), true));

        /// <summary>Saves the glass as it will be once its dots have turned, or as it is now while they fade.</summary>
        public void SavePng(string path, bool fading = false)
        {
            var png = Look((display, time) => ReferenceImage.Encode(
                fading ? host.Painter.Paint(time) : host.Painter.PaintSettled(time), display.Glass.ReadSettledDots()));
            ExplainMistakes(() => PendingFile.Write(path, png));
        }

        public RawImageData TakeScreenshot() => Look((_, time) =>
        {
            var picture = host.Painter.Paint(time);
            return new RawImageData((byte[])picture.Rgba.Clone(), picture.Width, picture.Height);
        });

        public void StartTrace(string path)
        {
            // The trace's header says what kind of ports there are.
            if (machine.IsPaused)
            {
                Attach();
            }
            Change((display, _) => display.StartTrace(path));
        }

        public void StopTrace() => Change((display, time) =>
        {
            if (display.Trace == null)
            {
                throw new InputException("No trace is being written. Begin one with StartTrace.");
            }
            display.StopTrace(time);
        });

        /// <summary>Begins an animation of the glass: a GIF or a PNG, by the end of its name.</summary>
        public void StartRecording(string path) => Change((display, time) => host.Recorder = host.Recorder == null
            ? new Recorder(path, display, time, Contrast)
            : throw new InputException("A recording is already being made. Stop it before you start another."));

        public void StopRecording() => Change((_, time) =>
        {
            if (host.Recorder == null)
            {
                throw new InputException("No recording is being made. Begin one with StartRecording.");
            }
            FinishRecording(time);
        });

        public void PowerCycle()
        {
            using var paused = machine.IsPaused ? null : machine.ObtainPausedState();
            CyclePower();
            feed.SendStill();
        }

        internal void Review() => Change((display, time) => display.Review(time));

        internal T Look<T>(Func<Display, long, T> look)
        {
            T result = default!;
            Change((display, time) => result = look(display, time));
            return result;
        }

        private protected abstract void CyclePower();

        private protected void Change(Action<Display, long> change) => ExplainMistakes(() =>
        {
            using var access = host.Enter();
            change(host.Display, access.Present);
        });

        private void FinishRecording(long time)
        {
            using var recorder = host.Recorder;
            host.Recorder = null;
            if (recorder?.Finish(host.Display, time) is { } note)
            {
                host.AfterLeaving(() => this.Log(LogLevel.Warning, "{0}", note));
            }
        }

        private static void ExplainMistakes(Action action)
        {
            try
            {
                action();
            }
            catch (InputException mistake)
            {
                throw new RecoverableException(mistake.Message);
            }
        }
    }
}
