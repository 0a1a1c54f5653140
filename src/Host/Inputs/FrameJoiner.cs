using System.Runtime.CompilerServices;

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
        failure = failure ?? fileFailure;
        foreach (var (id, landmarks) in part.Objects)
        {
            if (!objects.TryGetValue(id, out var pieces))
                objects[id] = pieces = [];
            pieces.Add(landmarks);
            Limits.CheckFrame(objects.Count, points += landmarks.Length, place);
        }
    }

    public SourceFrame Join()
    {
        var sets = new List<LandmarkSet>(objects.Count);
        foreach (var (id, pieces) in objects)
        {
            if (Clean(id, pieces) is { Length: > 0 } kept)
                sets.Add(new(id, kept));
        }

        return new(number, sets, failure);
    }

    // NaN; OpenPose's zeros; T-FAKE's −1.
    private static bool IsMissed(in Landmark point) =>
        double.IsNaN(point.X + point.Y)
        || (point.X == point.Y && (point.X == -1 || (point.X == 0 && !(point.Confidence > 0))));

    // Where coordinates are centred on zero, as with K = I, a single point at such a place is a real one.
    private static bool LiesAmongTheOthers(Landmark point, List<ReadOnlyMemory<Landmark>> pieces)
    {
        if (double.IsNaN(point.X + point.Y) || point.Confidence == 0)
            return false;
        var twins = 0;
        var left = false;
        var right = false;
        var above = false;
        var below = false;
        foreach (var piece in pieces)
        {
            foreach (var (_, x, y, _) in piece.Span)
            {
                if (x == point.X && y == point.Y && ++twins > 1)
                    return false;
                left = left || x < point.X;
                right = right || x > point.X;
                above = above || y < point.Y;
                below = below || y > point.Y;
            }
        }

        return left && right && above && below;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlyMemory<Landmark> Clean(Id id, List<ReadOnlyMemory<Landmark>> pieces)
    {
        bool sorted = true;
        bool untouched = pieces.Count == 1;
        bool allZero = true;
        var first = pieces[0].Span;
        for (int k = 0; k < first.Length && untouched; k++)
            untouched =
                !IsMissed(first[k])
                && double.IsFinite(first[k].X + first[k].Y)
                && first[k].Confidence != 0
                && (k == 0 || first[k - 1].Id < first[k].Id);
        if (untouched)
            return pieces[0];

        var kept = new Landmark[pieces.Sum(piece => piece.Length)];
        int count = 0;
        foreach (var piece in pieces)
        {
            foreach (ref readonly var point in piece.Span)
            {
                if (double.IsInfinity(point.X) || double.IsInfinity(point.Y))
                    throw new InputException(
                        $"point {point.Id} of object {id} is infinite",
                        "Write NaN for a missed point.",
                        place
                    );
                if (IsMissed(point) && !LiesAmongTheOthers(point, pieces))
                    continue;
                sorted = sorted && (count == 0 || kept[count - 1].Id < point.Id);
                allZero = allZero && point.Confidence == 0;
                kept[count++] = point;
            }
        }

        // MediaPipe writes a visibility of 0 for every point of a face or hand.
        for (int k = 0; k < count && allZero; k++)
            kept[k] = kept[k] with { Confidence = double.NaN };
        return kept.AsMemory(0, sorted ? count : SortDistinct(id, kept.AsSpan(0, count)));
    }

    private int SortDistinct(Id id, Span<Landmark> landmarks)
    {
        landmarks.Sort((a, b) => a.Id.CompareTo(b.Id));
        int count = 1;
        foreach (var point in landmarks[1..])
        {
            if (point.Id != landmarks[count - 1].Id)
                landmarks[count++] = point;
            else if (point.Pixel != landmarks[count - 1].Pixel)
                throw new InputException(
                    $"object {id} has point {point.Id} twice, at different places",
                    "Give each frame and object its own id, in columns named frame and object.",
                    place
                );
        }

        return count;
    }
}
