namespace HotPot.Host.Inputs;

/// <summary>
/// Joins the parts of one frame: missed points are left out, and objects and points are put in the order of their ids,
/// so that the order of a file's rows never changes a result.
/// </summary>
internal sealed class FrameJoiner(long number)
{
    private readonly SortedDictionary<Id, List<ReadOnlyMemory<Landmark>>> objects = [];
    private string place = "";
    private string? failure;
    private long points;

    public long Number => number;

    public void Add(LandmarkFrame part, string file, string? fileFailure)
    {
        place = part.Line > 0 ? $"{file}, line {part.Line}, frame {number}" : $"{file}, frame {number}";
        failure ??= fileFailure;
        foreach (var (id, landmarks) in part.Objects)
        {
            if (!objects.TryGetValue(id, out var pieces))
            {
                pieces = [];
                objects[id] = pieces;
            }

            pieces.Add(landmarks);
            points += landmarks.Length;
            Limits.CheckFrame(objects.Count, points, place);
        }
    }

    public SourceFrame Join()
    {
        var sets = new List<LandmarkSet>(objects.Count);
        foreach (var (id, pieces) in objects)
        {
            var kept = pieces is [var only] && IsClean(only.Span) ? only : Clean(id, pieces);
            if (kept.Length > 0)
                sets.Add(new(id, kept));
        }

        if (sets.Count > Limits.BodiesPerFrame && sets.Exists(set => set.Points.Length > 1))
            throw new InputException(
                $"a frame has {sets.Count:N0} objects, and the limit is {Limits.BodiesPerFrame:N0} "
                    + "unless all are single points",
                "Check that frames and objects are not mixed up.",
                place
            );
        return new(number, sets, failure);
    }

    // NaN; T-FAKE's −1; OpenPose's zeros.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsMissed(in Landmark point) =>
        double.IsNaN(point.X + point.Y)
        || (point.X == -1 && point.Y == -1)
        || (point.X == 0 && point.Y == 0 && !(point.Confidence > 0));

    // The usual case, which needs no copy.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsClean(ReadOnlySpan<Landmark> landmarks)
    {
        for (int k = 0; k < landmarks.Length; k++)
        {
            ref readonly var point = ref landmarks[k];
            if (IsMissed(point) || !double.IsFinite(point.X + point.Y) || point.Confidence == 0)
                return false;
            if (k > 0 && landmarks[k - 1].Id >= point.Id)
                return false;
        }

        return true;
    }

    // Where coordinates are centred on zero, as with K = I, a single point at such a place is a real one.
    private static bool LiesAmongTheOthers(Landmark point, Landmark[] all)
    {
        if (double.IsNaN(point.X + point.Y) || point.Confidence == 0)
            return false;
        bool hasTwin = all.Where(other => other.X == point.X && other.Y == point.Y).Skip(1).Any();
        return !hasTwin
            && Array.Exists(all, other => other.X < point.X)
            && Array.Exists(all, other => other.X > point.X)
            && Array.Exists(all, other => other.Y < point.Y)
            && Array.Exists(all, other => other.Y > point.Y);
    }

    private static Landmark[] Concatenate(List<ReadOnlyMemory<Landmark>> pieces)
    {
        var all = new Landmark[pieces.Sum(piece => piece.Length)];
        int filled = 0;
        foreach (var piece in pieces)
        {
            piece.CopyTo(all.AsMemory(filled));
            filled += piece.Length;
        }

        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlyMemory<Landmark> Clean(Id id, List<ReadOnlyMemory<Landmark>> pieces)
    {
        var all = Concatenate(pieces);
        var kept = new Landmark[all.Length];
        int count = 0;
        bool isSorted = true;
        bool areAllZero = true;
        foreach (ref readonly var point in all.AsSpan())
        {
            if (double.IsInfinity(point.X) || double.IsInfinity(point.Y))
                throw new InputException(
                    $"point {point.Id} of object {id} is infinite",
                    "Write NaN for a missed point.",
                    place
                );
            if (IsMissed(point) && !LiesAmongTheOthers(point, all))
                continue;
            isSorted &= count == 0 || kept[count - 1].Id < point.Id;
            areAllZero &= point.Confidence == 0;
            kept[count] = point;
            count++;
        }

        // MediaPipe writes a visibility of 0 for every point of a face or hand.
        if (areAllZero)
        {
            foreach (ref var point in kept.AsSpan(0, count))
                point = point with { Confidence = double.NaN };
        }

        if (!isSorted)
            count = SortDistinct(id, kept.AsSpan(0, count));
        return kept.AsMemory(0, count);
    }

    private int SortDistinct(Id id, Span<Landmark> landmarks)
    {
        landmarks.Sort((a, b) => a.Id.CompareTo(b.Id));
        int count = 1;
        foreach (var point in landmarks[1..])
        {
            var previous = landmarks[count - 1];
            if (point.Id != previous.Id)
            {
                landmarks[count] = point;
                count++;
            }
            else if (point.Pixel != previous.Pixel)
            {
                throw new InputException(
                    $"object {id} has point {point.Id} twice, at different places",
                    "Give each frame, object and camera its own id, in columns named frame, object and camera.",
                    place
                );
            }
        }

        return count;
    }
}
