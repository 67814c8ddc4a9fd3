using System;
using RenodeLcd.Circuit;

namespace RenodeLcd.Wiring
{
    /// <summary>A CPU that gives the circuit around it its time.</summary>
    internal interface IWiredCpu
    {
        Timeline Timeline { get; }

        /// <summary>In volts.</summary>
        double Supply { get; }

        /// <summary>Changes the circuit from another thread, while no instruction runs.</summary>
        void UseCircuit(Action action);
    }
}
