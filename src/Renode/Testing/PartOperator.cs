using System;
using System.Linq;
using System.Text.Json.Nodes;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Parts;
using Antmicro.Renode.Time;
using RenodeLcd.Circuit.Parts;

namespace RenodeLcd.Testing
{
    /// <summary>Serves the keywords for parts. Each runs the emulation for as long as its action takes.</summary>
    internal static class PartOperator
    {
        public static object Serve(JsonNode request)
        {
            var emulation = EmulationManager.Instance.CurrentEmulation;
            var action = new PartAction(
                Enum.Parse<Verb>((string)request["verb"]!), (string)request["part"]!, (string?)request["key"],
                (string?)request["value"]);
            var part = Find(emulation, (string?)request["machine"], action.Part);
            var wasRunning = emulation.IsStarted;
            emulation.PauseAll();
            try
            {
                if (part.Operate(action) is > 0 and var duration)
                {
                    emulation.RunFor(TimeInterval.FromNanoseconds((ulong)duration));
                }
            }
            finally
            {
                if (wasRunning)
                {
                    emulation.StartAll();
                }
            }
            return new { };
        }

        private static CircuitPart Find(Emulation emulation, string? machineName, string name)
        {
            var all = emulation.Machines.Where(machine => machineName == null || emulation[machine] == machineName)
                .SelectMany(machine => machine.GetPeripheralsOfType<CircuitPart>()
                    .Select(part => (Name: machine.GetLocalName(part), Part: part)))
                .ToList();
            var fitting = all.FindAll(each => name == each.Name || name == $"sysbus.{each.Name}");
            return fitting.Count == 1 ? fitting[0].Part : throw new InputException(
                fitting.Count > 1 ? $"Several machines have a part '{name}'. Name one with machine=."
                : all.Count == 0 ? "The emulation has no parts. Add them to its platform, as in 'Parts.Button'."
                : $"There is no part '{name}'. Choose one of: {string.Join(", ", all.Select(each => each.Name))}.");
        }
    }
}
