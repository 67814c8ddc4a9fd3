using System.Collections.Generic;
using System.Text.RegularExpressions;
using Antmicro.Renode.Logging;

namespace RenodeLcd.Testing
{
    /// <summary>Collects from Renode's log what a board's peripherals warn of, each thing once.</summary>
    internal sealed class BoardWarnings : LoggerBackend
    {
        private const int MostWarnings = 20;

        // One mistake in a loop has many of these.
        private static readonly Regex Incidentals = new(@"^\[[^\]]*\] |, value 0x[0-9A-F]+");

        private readonly HashSet<string> seen = new();
        private readonly List<string> untaken = new();
        private readonly HashSet<string> leftOut = new();

        public BoardWarnings() => Logger.AddBackend(this, nameof(BoardWarnings), overwrite: true);

        /// <summary>Findings, and what a CPU has to say, are reported apart.</summary>
        public void LeaveOut(IEnumerable<string> names)
        {
            lock (seen)
            {
                leftOut.UnionWith(names);
            }
        }

        public override void Log(LogEntry entry)
        {
            if (entry.Type < LogLevel.Warning || entry.ObjectName is not { } path)
            {
                return;
            }
            lock (seen)
            {
                if (seen.Count <= MostWarnings && !leftOut.Contains(path.Substring(path.LastIndexOf('.') + 1))
                    && seen.Add($"{path} {Incidentals.Replace(entry.Message, "")}"))
                {
                    untaken.Add(seen.Count <= MostWarnings
                        ? $"{path}: {entry.Message}"
                        : $"The board has more than {MostWarnings} warnings, and the rest are left out.");
                }
            }
        }

        /// <summary>Those since the last call.</summary>
        public string[] Take()
        {
            Logger.Flush();
            lock (seen)
            {
                var taken = untaken.ToArray();
                untaken.Clear();
                return taken;
            }
        }
    }
}
