namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>Which of ST's two designs of each serial peripheral a family has.</summary>
    internal sealed record BusGenerations(bool HasNewerI2c, bool HasNewerUsart, bool HasSpiFifos)
    {
        public static BusGenerations Of(string family) => family switch
        {
            "F1" or "F4" => new(HasNewerI2c: false, HasNewerUsart: false, HasSpiFifos: false),
            "L0" => new(HasNewerI2c: true, HasNewerUsart: true, HasSpiFifos: false),
            _ => new(HasNewerI2c: true, HasNewerUsart: true, HasSpiFifos: true),
        };
    }
}
