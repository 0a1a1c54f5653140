using static HotPot.Tests.Support.CalibrationForms;

namespace HotPot.Tests.Support;

/// <summary>One object of six points in the frames 0 and 1, as each tool would save it.</summary>
internal static class ToolForms
{
    public const int Points = 6;

    private static readonly int[] Frames = [0, 1];
    private static readonly int[] All = [.. Enumerable.Range(0, Points)];

    public static TheoryData<string> Tables => ["table", "wide-table", "deeplabcut", "sleap", "openface"];

    public static TheoryData<string> Trees => ["json", "mmpose", "coco", "easymocap", "posenet", "ultralytics-json"];

    public static double X(int frame, int point) => 100.5 + 13 * point + frame;

    public static double Y(int frame, int point) => 200.25 + point * point - frame;

    public static double Score(int point) => (2 + point) / 8.0;

    public static string Of(string loader) =>
        loader switch
        {
            "table" => "frame,point,x,y,confidence\n"
                + string.Concat(Frames.SelectMany(f => All.Select(k => $"{f},{k},{Triple(f, k)}\n"))),
            "wide-table" => $"frame,{Each(k => $"x{k},y{k},conf{k}")}\n" + Lines(f => $"{f},{Triples(f)}"),
            "deeplabcut" => $"scorer,{Each(_ => "net,net,net")}\nbodyparts,{Each(k => $"{k},{k},{k}")}\n"
                + $"coords,{Each(_ => "x,y,likelihood")}\n"
                + Lines(f => $"{f},{Triples(f)}"),
            "sleap" => $"track,frame_idx,instance.score,{Each(k => $"{k}.x,{k}.y,{k}.score")}\n"
                + Lines(f => $"0,{f},0.9,{Triples(f)}"),
            "openface" => $"frame,face_id,confidence,success,gaze_0_x,{Each(k => $"x_{k},y_{k},X_{k},Y_{k},Z_{k}")}\n"
                + Lines(f => $"{f},0,0.9,1,0.1,{Each(k => $"{X(f, k)},{Y(f, k)},-31,42,530")}"),
            "coco" => $$"""
                {"images": [{"id": 8, "file_name": "0.jpg"}, {"id": 7, "file_name": "1.jpg"}],
                 "annotations": [{{string.Join(',', Frames.Select(Annotation))}}]}
                """,
            _ => $"[{string.Join(",\n", Frames.Select(f => FrameOf(loader, f)))}]",
        };

    private static string Annotation(int f) =>
        $$"""{"image_id": {{8 - f}}, "category_id": 1, "keypoints": [{{Triples(f)}}]}""";

    private static string FrameOf(string loader, int f)
    {
        string pairs = $"[{Each(k => $"[{X(f, k)},{Y(f, k)}]")}]";
        string scores = List(All.Select(Score));
        string Part(int k) =>
            $$"""{"part": "{{k}}", "score": {{Score(k)}}, "position": {"x": {{X(f, k)}}, "y": {{Y(f, k)}} } }""";
        return loader switch
        {
            "json" => $$"""{"frame": {{f}}, "landmarks": {{pairs}}, "scores": {{scores}} }""",
            "mmpose" =>
                $$"""{"frame_id": {{f}}, "instances": [{"keypoints": {{pairs}}, "keypoint_scores": {{scores}} }]}""",
            "easymocap" => $$"""{"annots": [{"personID": 0, "keypoints": [{{Each(k => $"[{Triple(f, k)}]")}}]}]}""",
            "posenet" => $$"""{"score": 0.9, "keypoints": [{{Each(Part)}}]}""",
            _ => $$"""
                [{"class": 0, "confidence": 0.9, "box": {"x1": 90, "y1": 190, "x2": 180, "y2": 240},
                  "keypoints": {"x": [{{Each(k => $"{X(f, k)}")}}], "y": [{{Each(k => $"{Y(f, k)}")}}],
                                "visible": {{scores}} } }]
                """,
        };
    }

    private static string Each(Func<int, string> ofPoint) => string.Join(',', All.Select(ofPoint));

    private static string Lines(Func<int, string> ofFrame) => string.Concat(Frames.Select(f => ofFrame(f) + "\n"));

    private static string Triple(int frame, int point) => $"{X(frame, point)},{Y(frame, point)},{Score(point)}";

    private static string Triples(int frame) => Each(point => Triple(frame, point));
}
