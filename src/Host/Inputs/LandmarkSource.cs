namespace HotPot.Host.Inputs;

/// <summary>A frame's place in time.</summary>
internal readonly record struct FrameStamp(long Number, double? Time, double? TimeUnit);

/// <summary>One frame of one side, or why its file could not be read.</summary>
internal sealed record SourceFrame(long Number, IReadOnlyList<LandmarkSet> Objects, string? Failure = null);

/// <summary>
/// One side's frames in the order of their numbers. A first pass lists them, which is all that pairing and sharding
/// need. Small inputs, and those that are out of order, are then held in memory; all others are streamed.
/// </summary>
internal sealed class LandmarkSource
{
    private const long SmallBytes = 4 << 20;

    private readonly bool skipBadFiles;
    private readonly List<Part> parts = [];
    private readonly Dictionary<int, string> badFiles = [];
    private readonly bool inOrder = true;
    private List<LandmarkFrame>? held;

    public LandmarkSource(LandmarkFiles files, bool skipBadFiles, Action<string> warn, CancellationToken cancel)
    {
        Files = files;
        this.skipBadFiles = skipBadFiles && files.IsMany;
        long bytes = files.Files.Sum(file => new FileInfo(file).Length);
        held = bytes <= SmallBytes && !NumpyArchive(files) ? [] : null;
        var labels = new List<(long? Number, string? Name)>();
        for (int file = 0; file < files.Files.Count; file++)
        {
            foreach (var frame in PartsOf(file, skim: held is null))
            {
                cancel.ThrowIfCancellationRequested();
                parts.Add(new(file, new(0, frame.Time, frame.TimeUnit)));
                labels.Add((frame.Number, frame.Name));
                held?.Add(frame);
            }
        }

        if (parts.Count == 0)
            throw new InputException(
                "there are no landmarks",
                "Check that the detector wrote its results here.",
                files.Shown
            );
        Number(labels, warn);
        for (int k = 1; k < parts.Count; k++)
            inOrder &= parts[k].Stamp.Number >= parts[k - 1].Stamp.Number;
        if (!inOrder && bytes > Limits.BytesInMemory)
            throw new InputException(
                $"the frames are out of order, and at most {Limits.BytesInMemory >> 20:N0} MB are sorted in memory",
                "Sort the rows by frame.",
                files.Shown
            );
        Stamps = [.. parts.Select(part => part.Stamp).DistinctBy(stamp => stamp.Number).OrderBy(stamp => stamp.Number)];
    }

    public LandmarkFiles Files { get; }

    public IReadOnlyList<FrameStamp> Stamps { get; }

    /// <summary>The input is one frame that has no number but what its file's name has.</summary>
    public bool IsOneUnnumberedFrame { get; private set; }

    /// <summary>The frames with these numbers, which ascend.</summary>
    public IEnumerable<SourceFrame> Read(IReadOnlyList<long> numbers)
    {
        var wanted = numbers.ToHashSet();
        if (!inOrder)
            held ??= [.. Enumerable.Range(0, Files.Files.Count).SelectMany(file => PartsOf(file, skim: false))];
        var source = held is null
            ? Stream(wanted)
            : Enumerable
                .Range(0, parts.Count)
                .Where(k => wanted.Contains(parts[k].Stamp.Number))
                .OrderBy(k => parts[k].Stamp.Number)
                .Select(k => (k, held[k]));
        FrameJoiner? frame = null;
        foreach (var (index, content) in source)
        {
            var (file, (number, _, _)) = parts[index];
            if (frame is not null && frame.Number != number)
                yield return frame.Join();
            if (frame?.Number != number)
                frame = new(number);
            frame.Add(content, Files.Files[file], badFiles.GetValueOrDefault(file));
        }

        if (frame is not null)
            yield return frame.Join();
    }

    // A packed archive may be small and still hold a long recording.
    private static bool NumpyArchive(LandmarkFiles files) =>
        files.Files[0].EndsWith(".npz", StringComparison.OrdinalIgnoreCase);

    private IEnumerable<(int Index, LandmarkFrame Content)> Stream(HashSet<long> wanted)
    {
        int last = parts.FindLastIndex(part => wanted.Contains(part.Stamp.Number));
        for (int first = 0, end; first <= last; first = end)
        {
            int file = parts[first].File;
            int index = first;
            bool needed = false;
            for (end = first; end < parts.Count && parts[end].File == file; end++)
                needed |= wanted.Contains(parts[end].Stamp.Number);
            if (!needed)
                continue;
            foreach (var content in PartsOf(file, skim: false))
            {
                if (index == end)
                    break;
                if (wanted.Contains(parts[index].Stamp.Number))
                    yield return (index, content);
                if (index++ == last)
                    yield break;
            }

            if (index < end)
                throw new InputException(
                    "it changed while it was being read",
                    "Wait until the detector has finished.",
                    Files.Files[file]
                );
        }
    }

    private IEnumerable<LandmarkFrame> PartsOf(int file, bool skim)
    {
        if (!skipBadFiles)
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

    // A frame takes its own number, else that in its image's name, else that in its file's name, else its position.
    private void Number(List<(long? Number, string? Name)> labels, Action<string> warn)
    {
        bool fileEach = parts.Count == Files.Files.Count;
        string[] names =
        [
            .. labels
                .Select(label => label.Name)
                .OfType<string>()
                .Distinct()
                .Order(Comparer<string>.Create(FrameNumbers.NaturalOrder)),
        ];
        var byName = names
            .Zip(FrameNumbers.Of(names) ?? [.. Enumerable.Range(0, names.Length).Select(k => (long)k)])
            .ToDictionary();
        long[]? byFile = fileEach
            ? FrameNumbers.Of(Files.IsMany ? Files.Files : [Path.GetFileName(Files.Files[0])])
            : null;
        if (
            Files.IsMany
            && fileEach
            && FrameNumbers.Of([.. Files.Files.Select(file => Path.GetFileName(file))]) is { } own
        )
            byFile = own;
        else if (Files.IsMany && fileEach && Files.Files.Count == 1)
            byFile = null;
        if (byFile is null && fileEach && Files.Files.Count > 1 && labels[0] is (null, null))
            CheckUnnumberedFiles(warn);

        // Files that all call their one frame 0 are not one frame.
        bool ownNumbers =
            byFile is null || !Files.IsMany || labels.Select(label => label.Number).Distinct().Count() > 1;
        long next = 0;
        for (int k = 0; k < parts.Count; k++)
        {
            long number = (ownNumbers ? labels[k].Number : null)
                ?? (labels[k].Name is { } name ? byName[name] : byFile?[parts[k].File] ?? next);
            parts[k] = parts[k] with { Stamp = parts[k].Stamp with { Number = number } };
            next = number + 1;
        }

        IsOneUnnumberedFrame = labels is [(null, null)];
    }

    private void CheckUnnumberedFiles(Action<string> warn)
    {
        var numbered = Files.Files.Where(file => FrameNumbers.NumbersIn(Path.GetFileName(file)).Count > 0).ToList();
        var twins = numbered.GroupBy(file => FrameNumbers.NumbersIn(Path.GetFileName(file))[^1]).ToList();
        if (
            twins.Count > 1
            && twins.Find(group => group.Count() > 1) is { } clash
            && (twins.TrueForAll(group => group.Count() == 2) || clash.DistinctBy(FrameNumbers.Pattern).Count() > 1)
        )
        {
            throw new InputException(
                $"{Path.GetFileName(clash.First())} and {Path.GetFileName(clash.Last())} are both frame {clash.Key}",
                "Choose one camera's files with a glob in quotes, as in 'folder/left_*.json'.",
                Files.Shown
            );
        }

        warn(
            $"{Files.Shown}: no number in the file names tells them apart, so frames are counted from 0 in the order of the names."
        );
    }

    private readonly record struct Part(int File, FrameStamp Stamp);
}
