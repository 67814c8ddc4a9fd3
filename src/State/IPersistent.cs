namespace RenodeLcd.State;

/// <summary>A part of a model whose state goes into snapshots.</summary>
internal interface IPersistent
{
    /// <summary>Names each piece of state once; the archive then either saves or restores it.</summary>
    void Persist(StateArchive archive);
}
