namespace RenodeLcd.Circuit;

/// <summary>A slave on an I2C bus. Each call comes at the time at which its byte or condition ends.</summary>
internal interface II2cDevice
{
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
