using static HotPot.Tests.Support.Samples.LandmarkSample;

namespace HotPot.Tests.Support.Samples;

/// <summary>Landmarks in each kind of table.</summary>
internal static class LandmarkTables
{
    public static readonly Dictionary<string, LandmarkSample> All = new()
    {
        ["table"] = new(TableSample.Of(["frame,object,point,x,y,confidence", .. PointRows(0)])),
        ["all cameras"] = new(
            TableSample.Of([
                "camera,frame,object,point,x,y,confidence",
                .. PointRows(0).Select(row => $"left,{row}"),
                .. PointRows(7).Select(row => $"right,{row}"),
            ])
        ),
        ["wide-table"] = new(
            ObjectRows($"frame,face,{Each(k => $"x{k},y{k},conf{k}")}", (f, o) => $"{f + 3},{o},{Triples(f, o)}")
        ),
        ["deeplabcut"] = new(DeepLabCut(animals: 1)) { Objects = 1 },
        ["deeplabcut of several"] = new(DeepLabCut(animals: 2)),
        ["sleap"] = new(
            ObjectRows($"track,frame_idx,instance.score,{Each(k => $"{k}.x,{k}.y,{k}.score")}", (f, o) =>
                $"track_{o},{f + 3},0.9,{Triples(f, o)}"
            )
        ),
        ["openface"] = new(
            ObjectRows(
                $"frame,face_id,confidence,success,gaze_0_x,{Each(k => $"x_{k},y_{k},X_{k},Y_{k},Z_{k}")}",
                (f, o) => $"{f + 3},{o},0.9,1,0.1,{Each(k => $"{X(f, o, k)},{Y(f, o, k)},-31,42,530")}"
            )
        )
        {
            Confidence = _ => 0.9,
        },
        ["tfw"] = new(
            ObjectRows("Filename,bx,by,bw,bh,p1x,p1y,p2x,p2y,p3x,p3y,p4x,p4y,p5x,p5y", (f, o) =>
                $"{f + 3}.png,90,190,400,100,{string.Join(',', Points[..5].Select(k => Pair(f, o, k)))}"
            )
        )
        {
            Confidence = _ => double.NaN,
            PointCount = 5,
        },
    };

    private static string Each(Func<int, string> ofPoint) => string.Join(',', Points.Select(ofPoint));

    private static string Pair(int frame, int of, int point) => $"{X(frame, of, point)},{Y(frame, of, point)}";

    private static string Triples(int frame, int of) => Each(k => $"{Pair(frame, of, k)},{ScoreOf(k)}");

    // Last point first, so that a position is not taken for an id unnoticed.
    private static IEnumerable<string> PointRows(int shift) =>
        from f in Both
        from o in Both
        from k in Points.Reverse()
        select $"{f + 3},{o},{k},{Pair(f + shift, o, k)},{ScoreOf(k)}";

    private static TableSample ObjectRows(string header, Func<int, int, string> row) =>
        TableSample.Of([header, .. Both.SelectMany(_ => Both, row)]);

    private static TableSample DeepLabCut(int animals)
    {
        string Row(string first, Func<int, string> ofAnimal) =>
            $"{first},{string.Join(',', Both[..animals].Select(ofAnimal))}";
        string[] individuals = animals > 1 ? [Row("individuals", o => Each(_ => $"m{o},m{o},m{o}"))] : [];
        string[] header =
        [
            Row("scorer", _ => Each(_ => "net,net,net")),
            .. individuals,
            Row("bodyparts", _ => Each(k => $"{k},{k},{k}")),
            Row("coords", _ => Each(_ => "x,y,likelihood")),
        ];
        var rows = Both.Select(f => Row($"{f + 3}", o => Triples(f, o)));
        return TableSample.Of([.. header, .. rows]) with { Headers = header.Length };
    }
}
