#if LOG_HAS_TIMESTAMP
using Antmicro.Renode.Logging;

namespace RenodeLcd
{
    /// <summary>Our backends find this before Renode's class, and so override one method on every Renode.</summary>
    internal abstract class LoggerBackend : Antmicro.Renode.Logging.LoggerBackend
    {
        public sealed override void Log(LogEntry entry, Logger.TimestampType timestampType) => Log(entry);

        public abstract void Log(LogEntry entry);
    }
}
#endif
