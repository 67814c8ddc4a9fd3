using Antmicro.Renode.Peripherals.Sensor;

namespace Antmicro.Renode.Peripherals.Analog
{
#if ADC_HAS_CONTAINER
    // This IADC asks a child peripheral for each channel's voltage, where ours are those of the circuit's wires.
    public sealed partial class AvrAdc : ISensor
#else
    public sealed partial class AvrAdc : IADC
#endif
    {
    }
}
