namespace HotPot.Host.Records;

/// <summary>What a setting's files held. For several files, the hash is of their names and hashes in turn.</summary>
internal sealed record InputHash(string Setting, string Path, int Files, long Bytes, string Sha256)
{
    /// <summary>Enough of the hash for a person to compare.</summary>
    public string ShortHash => Sha256[..16];
}
