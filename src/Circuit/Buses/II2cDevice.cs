namespace RenodeLcd.Circuit;

/// <summary>A slave on an I2C bus. Each call comes at the time at which its byte or condition ends.</summary>
internal interface II2cDevice
{
    /// <summary>The firmware has just asked for a start, which may be for any device on the bus.</summary>
    void ExpectStart()
    {
    }

    /// <summary>The device's address was sent. Returns the acknowledge.</summary>
    bool Start(bool isRead);

    /// <summary>Returns the acknowledge.</summary>
    bool Write(byte value);

    byte Read();

    /// <summary>A STOP ended the transfer.</summary>
    void Finish();

    /// <summary>A repeated START ended the transfer.</summary>
    void Restart() => Finish();
}
