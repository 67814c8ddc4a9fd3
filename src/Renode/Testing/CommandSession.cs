using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.Json.Nodes;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.CPU;
using Antmicro.Renode.Peripherals.UART;
using Antmicro.Renode.Peripherals.Video;
using Antmicro.Renode.UI;
using Antmicro.Renode.UserInterface;
using RenodeLcd.Avr;
using RenodeLcd.Circuit;
using RenodeLcd.Circuit.Parts;
using RenodeLcd.Firmware;
using RenodeLcd.Lcd;
using RenodeLcd.Lcd.Animations;
using RenodeLcd.Lcd.Panel;
using RenodeLcd.Lcd.Stalls;
using RenodeLcd.Lcd.Tracing;
using RenodeLcd.State;
using RenodeLcd.Wiring;
using Stm32 = Antmicro.Renode.Peripherals.Stm32;

namespace RenodeLcd.Testing
{
    /// <summary>
    /// One run for the renode-lcd command. The machine runs only inside <see cref="RunUntil"/>, so what its threads
    /// record here is read when they stand still.
    /// </summary>
    internal sealed class CommandSession
    {
        private readonly CommandMachine board;
        private readonly CharacterDisplay lcd;
        private readonly BaseCPU cpu;
        private readonly List<byte> serial = new();
        private readonly List<string> warnings = new();
        private readonly ScreenLog? screens;
        private readonly FrameLog? frames;
        private (long Time, byte[] Display)? trigger;
        private BaseCPU[] haltedAtTrigger = Array.Empty<BaseCPU>();
        private IUART? lastSpeaker;
        private ulong? abortedAt;
        private byte[]? reportedDisplay;
        private InputException? traceFailure;

        public CommandSession(Monitor monitor, JsonNode settings)
        {
            board = new CommandMachine(monitor, settings);
            lcd = board.FindDisplay();
            cpu = board.Cpus[0];
            Observe();
            screens = (bool)settings["logsScreens"]! ? new ScreenLog(Display) : null;
            frames = (bool)settings["takesFrames"]! ? new FrameLog(Display) : null;
            // An AVR tells the checker of its clock, its vectors and its fuses, which a tape does not hold.
            var canTape = (bool)settings["isTaped"]! && board.Cpus.All(each => each is TranslationCPU);
            Display.Tape = canTape ? new TapeRecorder(Display, lcd.Host.Source) : null;

            lcd.ExactTiming = (bool)settings["exactTiming"]!;
            foreach (var rule in settings["ignored"]!.AsArray())
            {
                lcd.DisableRule((string)rule!);
            }
            if ((bool)settings["window"]!)
            {
                OpenWindow();
            }
            if ((string?)settings["trace"] is { } path)
            {
                lcd.StartTrace(path);
            }
            new Trigger((TriggerKind)(int)settings["trigger"]!, (string)settings["text"]!).Arm(Display, OnTrigger);
        }

        private IMachine Machine => lcd.Machine;

        private Display Display => lcd.Host.Display;

        private Breadboard Breadboard => MachineBoard.BreadboardOf(Machine);

        private long Now => board.Now;

        public void RunUntil(long time) => board.RunUntil(time);

        public void Reset(bool cyclesDisplayPower)
        {
            var wasHalted = Array.Exists(board.Cpus, each => each.IsHalted);
            Array.ForEach(haltedAtTrigger, each => each.IsHalted = false);
            Machine.Reset();
            if (cyclesDisplayPower)
            {
                lcd.PowerCycle();
            }
            trigger = null;
            if (cpu is IWiredCpu)
            {
                cpu.IsHalted = false;
            }
            // A CPU that was halted sits out the next quantum, so that one is made short.
            if (wasHalted)
            {
                RunUntil(Now + Duration.Microsecond);
            }
        }

        public long Operate(PartAction action) => Breadboard.Parts.Count > 0
            ? action.Apply(Breadboard.FindPart(action.Part))
            : throw new InputException($"There is no part '{action.Part}', nor any other. Add it to the platform.");

        /// <summary>Returns the name of the UART that is listening, if one is.</summary>
        public string? Send(byte[] bytes)
        {
            // Renode's own UARTs do not say whether they listen.
            var uart = lastSpeaker is not (null or AvrUsart or Stm32.Usart) ? lastSpeaker
                : Machine.GetPeripheralsOfType<IUART>()
                .Where(each => each is not (AvrUsart { IsReceiverEnabled: false }
                    or Stm32.Usart { IsReceiverEnabled: false }))
                .MinBy(each => Machine.GetLocalName(each).LastOrDefault(char.IsDigit));
            Array.ForEach(bytes, value => uart?.WriteChar(value));
            return uart == null ? null : Machine.GetLocalName(uart);
        }

        public void KeepScreenStates() => screens!.KeepsState = true;

        public void Finish()
        {
            if (trigger == null)
            {
                Display.Findings.Conclude(Now);
            }
            Display.StopTrace(Now);
            if (traceFailure != null)
            {
                throw traceFailure;
            }
        }

        public string? ExplainStall(StallQuestion question)
        {
            if (cpu is not IWiredCpu)
            {
                return null;
            }
            void Run(long duration) => RunUntil(Now + duration);
            IProbedChip chip = cpu is ATmega avr
                ? new ProbedAvr(avr.Core, Run)
                : new ProbedCortex(Machine, (CortexM)cpu, Run);
            return new StallProbe(chip, Breadboard, Display, question).Explain();
        }

        /// <summary>Disposing of the machine would finish the trace of a run that failed.</summary>
        public void AbandonTrace() => Display.Trace?.Dispose();

        /// <summary>UART bytes and warnings are the new ones, and the display is null if it is as it was.</summary>
        public object Report(object? result)
        {
            var avr = (cpu as ATmega)?.Core;
            if (trigger == null)
            {
                Display.Drawing.CatchUp(Now);
            }
            var saved = trigger?.Display ?? lcd.Look((display, _) => StateArchive.Save(display));
            var report = new
            {
                result,
                screens = screens?.Take() ?? Array.Empty<FinishedScreen>(),
                frames = frames?.Take(trigger?.Time ?? Now) ?? Array.Empty<Frame>(),
                time = trigger?.Time ?? (avr?.Fault == null ? Now : avr.Nanoseconds),
                display = saved.AsSpan().SequenceEqual(reportedDisplay) ? null : saved,
                tape = Display.Tape?.Take(),
                skipped = (cpu as Stm32.Cpu)?.SkippedTurnInstructions ?? 0,
                hasTriggered = trigger != null,
                fault = avr?.Fault?.Describe(lcd.Host.Source.Describe(avr.Fault.Address)) ?? DescribeHalt(),
                serial = serial.ToArray(),
                warnings = warnings.Concat(board.Warnings.Take()).ToArray(),
                toggled = Breadboard.Board.Pinout.Pins.Select(pin => pin.Port).Distinct()
                    .ToDictionary(letter => letter.ToString(), letter => Breadboard.Board.Port(letter).Toggled),
            };
            reportedDisplay = saved;
            serial.Clear();
            warnings.Clear();
            return report;
        }

        // Without its toolkit, Renode would take the command and show nothing.
        private void OpenWindow() => board.Execute(XwtProvider.UiThreadId != -1
            ? $"showAnalyzer {Machine.GetLocalName(lcd)}"
            : throw new InputException(
                "Renode could not open a window: it was built without one, or cannot reach GTK 3 or the desktop. "
                + "Install one of Renode's own packages and GTK 3, or save a picture with --png."));

        private void Observe()
        {
            foreach (var uart in Machine.GetPeripheralsOfType<IUART>().Distinct())
            {
                uart.CharReceived += value => serial.AddRange(trigger == null ? new[] { value } : Array.Empty<byte>());
                uart.CharReceived += _ => lastSpeaker = uart;
            }
            // Renode's time would wait for ever for a CPU that has aborted.
            foreach (var stock in board.Cpus.Where(each => each is not IWiredCpu))
            {
                stock.Halted += halt =>
                {
                    if (halt.Reason == HaltReason.Abort)
                    {
                        (abortedAt, stock.IsHalted) = (stock.PC.RawValue, true);
                    }
                };
            }
            if (cpu is ATmega avr)
            {
                avr.Core.Warning += (message, address) =>
                    warnings.Add($"At 0x{address:X4} in {SymbolAt(address) ?? "?"}: {message}");
            }
        }

        // The CPU stops at the end of its translation block and time runs on, so what is reported is taken now.
        private void OnTrigger()
        {
            trigger = (Display.Now, StateArchive.Save(Display));
            try
            {
                Display.StopTrace(Display.Now);
            }
            catch (InputException failure)
            {
                traceFailure = failure;
            }
            haltedAtTrigger = Array.FindAll(board.Cpus, each => !each.IsHalted);
            lcd.Host.AfterLeaving(() => Array.ForEach(haltedAtTrigger, each => each.IsHalted = true));
        }

        private string? DescribeHalt() =>
            (cpu is Stm32.Cpu { HasAborted: true } ? cpu.PC.RawValue : abortedAt) is { } address
                ? $"It could not run the code at 0x{address:X8}. "
                    + "Look for a bad function pointer or an overwritten stack."
            : trigger != null || !Array.TrueForAll(board.Cpus, each => each.IsHalted) ? null
            : cpu is IWiredCpu ? "Its reset vector points to no memory. "
                + "Check that the firmware is linked to begin at 0x08000000, with no boot loader before it."
            : "Renode has halted it. Check that the firmware begins with its vectors or its start-up code, and that "
                + "the platform does not set IsHalted.";

        private string? SymbolAt(uint address) =>
            Machine.SystemBus.TryFindSymbolAt(address, out _, out var symbol, functionOnly: true) ? symbol.Name : null;
    }
}
