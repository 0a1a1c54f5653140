namespace HotPot.Host.Inputs;

/// <summary>A frame's place in time.</summary>
internal readonly record struct FrameStamp(long Number, double? Time, double? TimeUnit);

/// <summary>One frame of one view, or why its file could not be read.</summary>
internal sealed record SourceFrame(long Number, IReadOnlyList<LandmarkSet> Objects, string? Failure = null);

/// <summary>
/// One view's frames in the order of their numbers. A first pass lists them, which is all that pairing and sharding
/// need. Small inputs, and those that are out of order, are then held in memory; all others are streamed.
/// </summary>
internal sealed class LandmarkSource
{
    private const long SmallBytes = 4 << 20;

    private readonly bool skipsBadFiles;
    private readonly Dictionary<int, string> badFiles = [];
    private readonly bool isInOrder;

    // A loader may give a frame in several parts. These list them as the files have them.
    private readonly int[] partFiles;
    private readonly long[] partNumbers;
    private List<LandmarkFrame>? heldParts;

    public LandmarkSource(LandmarkFiles files, bool skipsBadFiles, InputContext context)
    {
        Files = files;
        this.skipsBadFiles = skipsBadFiles && files.IsMany;
        long bytes = files.Paths.Sum(path => new FileInfo(path).Length);

        // A packed archive may be small and still hold a long recording.
        bool isArchive = files.Paths[0].EndsWith(".npz", StringComparison.OrdinalIgnoreCase);
        heldParts = bytes <= SmallBytes && !isArchive ? [] : null;
        var (labels, times) = ListParts(context.Cancel);
        if (labels.Count == 0)
            throw new InputException(
                "there are no landmarks",
                "Check that the detector wrote its results here.",
                files.Shown
            );

        partFiles = [.. labels.Select(label => label.File)];
        partNumbers = PartNumbering.Of(labels, files, context.Warn);
        isInOrder = partNumbers.Zip(partNumbers.Skip(1)).All(step => step.First <= step.Second);
        if (!isInOrder && bytes > Limits.BytesInMemory)
            throw new InputException(
                $"the frames are out of order, and at most {Limits.BytesInMemory >> 20:N0} MB are sorted in memory",
                "Sort the rows by frame.",
                files.Shown
            );

        var stamps = times.Select((stamp, part) => stamp with { Number = partNumbers[part] });
        Stamps = [.. stamps.DistinctBy(stamp => stamp.Number).OrderBy(stamp => stamp.Number)];
        Numbers = [.. Stamps.Select(stamp => stamp.Number)];
        IsOneUnnumberedFrame = labels is [{ Number: null, ImageName: null }];
    }

    public LandmarkFiles Files { get; }

    public IReadOnlyList<FrameStamp> Stamps { get; }

    public long[] Numbers { get; }

    /// <summary>The input is one frame that has no number but what its file's name has.</summary>
    public bool IsOneUnnumberedFrame { get; }

    public IEnumerable<SourceFrame> ReadAll() => Read(Numbers);

    /// <summary>The frames with these numbers, which ascend.</summary>
    public IEnumerable<SourceFrame> Read(IReadOnlyList<long> numbers)
    {
        var wanted = numbers.ToHashSet();
        if (!isInOrder)
            heldParts ??= [.. Enumerable.Range(0, Files.Paths.Count).SelectMany(file => PartsOf(file, skim: false))];
        FrameJoiner? frame = null;
        foreach (var (part, content) in heldParts is null ? Stream(wanted) : Held(wanted))
        {
            long number = partNumbers[part];
            if (frame is not null && frame.Number != number)
                yield return frame.Join();
            if (frame?.Number != number)
                frame = new(number);
            frame.Add(content, Files.Paths[partFiles[part]], badFiles.GetValueOrDefault(partFiles[part]));
        }

        if (frame is not null)
            yield return frame.Join();
    }

    private (List<PartLabel> Labels, List<FrameStamp> Times) ListParts(CancellationToken cancel)
    {
        List<PartLabel> labels = [];
        List<FrameStamp> times = [];
        for (int file = 0; file < Files.Paths.Count; file++)
        {
            foreach (var part in PartsOf(file, skim: heldParts is null))
            {
                cancel.ThrowIfCancellationRequested();
                labels.Add(new(file, part.Number, part.Name));
                times.Add(new(Number: 0, part.Time, part.TimeUnit));
                heldParts?.Add(part);
            }
        }

        return (labels, times);
    }

    private IEnumerable<int> PartsAmong(HashSet<long> wanted) =>
        Enumerable.Range(0, partNumbers.Length).Where(part => wanted.Contains(partNumbers[part]));

    private IEnumerable<(int Part, LandmarkFrame Content)> Held(HashSet<long> wanted) =>
        PartsAmong(wanted).OrderBy(part => partNumbers[part]).Select(part => (part, heldParts![part]));

    // Reads only the files that hold wanted parts, and each only as far as its last.
    private IEnumerable<(int Part, LandmarkFrame Content)> Stream(HashSet<long> wanted)
    {
        foreach (var ofFile in PartsAmong(wanted).GroupBy(part => partFiles[part]))
        {
            int last = ofFile.Last();
            int part = ofFile.First();
            while (part > 0 && partFiles[part - 1] == ofFile.Key)
                part--;
            int first = part;
            bool IsWanted(int position) => first + position <= last && wanted.Contains(partNumbers[first + position]);
            var contents = skipsBadFiles ? PartsOf(ofFile.Key, skim: false) : Files.ReadSome(ofFile.Key, IsWanted);
            foreach (var content in contents.Take(last + 1 - first))
            {
                if (wanted.Contains(partNumbers[part]))
                    yield return (part, content);
                part++;
            }

            if (part <= last)
                throw new InputException(
                    "it changed while it was being read",
                    "Wait until the detector has finished.",
                    Files.Paths[ofFile.Key]
                );
        }
    }

    private IEnumerable<LandmarkFrame> PartsOf(int file, bool skim)
    {
        if (!skipsBadFiles)
            return Files.Read(file, skim);
        try
        {
            return Files.Read(file, skim: false).ToList();
        }
        catch (InputException error)
        {
            badFiles[file] = error.Message;
            return [new(null, [])];
        }
    }
}
