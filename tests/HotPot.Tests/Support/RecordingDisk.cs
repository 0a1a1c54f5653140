using HotPot.Host.Files;
using HotPot.Host.Store.Pages;
using Microsoft.Win32.SafeHandles;

namespace HotPot.Tests.Support;

/// <summary>
/// A disk that records what is done to one file, and can then show the file as a power cut might have left it.
/// </summary>
/// <param name="ignoresSync">
/// Told a folder's sync, or the call before a file's: whether to behave as if that sync had been taken out.
/// </param>
internal sealed class RecordingDisk(Func<RecordingDisk.Call?, bool>? ignoresSync = null) : Disk
{
    private const int SectorBytes = 512;

    public List<Call> Calls { get; } = [];

    public override void Write(SafeFileHandle file, IReadOnlyList<ReadOnlyMemory<byte>> parts, long offset)
    {
        Calls.Add(new Written(offset, [.. parts.SelectMany(part => part.ToArray())]));
        base.Write(file, parts, offset);
    }

    public override void SetLength(SafeFileHandle file, long length)
    {
        Calls.Add(new Cut(length));
        base.SetLength(file, length);
    }

    public override void Sync(SafeFileHandle file) => AddSync(new Synced());

    public override void SyncFolderOf(string path) => AddSync(new FolderSynced());

    /// <summary>
    /// The file after so many calls. Of those since the last sync, each is kept, dropped or torn, in any order. Null if
    /// even the file's name is lost.
    /// </summary>
    public byte[]? AfterPowerCut(int callCount, Random random)
    {
        var made = Calls[..callCount];
        if (!made.Exists(call => call is FolderSynced) && random.Next(2) == 0)
            return null;
        int safe = made.FindLastIndex(call => call is Synced) + 1;
        Call[] unsure = [.. made[safe..].SelectMany(call => Survivors(call, random))];
        random.Shuffle(unsure);

        using var file = new MemoryStream();
        foreach (var call in made[..safe].Concat(unsure))
        {
            if (call is Cut cut)
                file.SetLength(cut.Length);
            if (call is not Written written)
                continue;
            file.Position = written.Offset;
            file.Write(written.Bytes);
        }

        return file.ToArray();
    }

    private static IEnumerable<Call> Survivors(Call call, Random random)
    {
        int fate = random.Next(3);
        if (fate == 0)
            return [];
        if (fate == 1 || call is not Written written)
            return [call];
        double keptShare = random.NextDouble();
        var sectors = written
            .Bytes.Chunk(SectorBytes)
            .Select((sector, k) => new Written(written.Offset + k * SectorBytes, sector));
        return [.. sectors.Where(_ => random.NextDouble() < keptShare)];
    }

    private void AddSync(Call sync)
    {
        if (ignoresSync?.Invoke(sync is FolderSynced ? sync : Calls.LastOrDefault()) != true)
            Calls.Add(sync);
    }

    public abstract record Call;

    public sealed record Written(long Offset, byte[] Bytes) : Call
    {
        public bool IsJournal => Bytes.AsSpan(Bytes.Length - PageOverlay.PageSize).StartsWith("HotPot journal"u8);
    }

    public sealed record Cut(long Length) : Call;

    public sealed record Synced : Call;

    public sealed record FolderSynced : Call;
}
