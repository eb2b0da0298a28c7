namespace ContractionCompiler.Generator.Tests.Language;

/// <summary>Each layout must give x the value 6.</summary>
public sealed class LayoutTests
{
    public static TheoryData<string> Layouts =>
    [
        "let x =\n    let a = 2\n    let f b =\n        let c = a\n        b * c\n    f 3",
        "let x = let a = 2 in a * 3",
        "let x =\n    1\n    + 2\n    + 3",
        "let x =\n    1\n  + 5",
        "let x = 1 +\n        5",
        "let x = 7\n        - 1",
        "let f a b = a * b\nlet x =\n    f 2\n      3",
        "let f a b = a * b\nlet x = f\n    2\n    3",
        "let x = sum [\n    1\n    2; 4\n    -1\n]",
        "let x = sum [ 1\n              5 ]",
        "let x = sum [\n1\n5\n]",
        "let x = [\n    1\n    2\n]\n        |> List.map ((*) 2)\n        |> sum",
        "let x =\n    [ 1; 2 ]\n    |> List.map (fun a ->\n        let b = 2\n        a * b)\n    |> sum",
        "let x =\n    if true then 2\n    else 0\n    |> (*) 3",
        "let x =\n  if false then\n    1\n  elif true then\n    let a = 3\n    a + a\n  else\n    2",
        "let x = sum [\n    for a in 1 .. 2 ->\n        let b = 2 * a\n        b\n]",
        "let x = sum [\n    for a in 1 .. 2 do\n        let b = a\n        b\n        yield a\n    0\n]",
        "let x = sum [\n  for a in 1 .. 2 do\n    if a = 1 then\n      if false then 9\n    else\n      6\n]",
        "let x = sum [\n    if true then 1\n    else 2\n    5\n]",
        "let a,\n    b = 2,\n        3\nlet x = a * b",
        "let [ a; (b, _) ] = [ 2; (3, 0) ]\nlet x = a * b",
        "let rec f n = if n = 0 then 1 else n * f (n - 1)\nlet x = f 3",
        "let x = 2\nlet f y = x * y\nlet x = 3\nlet x = f x",
        "let i = 3\nlet x = sum [ for i in 1 .. i -> i ]",
        "let x = (* a (* nested *) \n comment *) 2 // another\n        * 3",
        "let x =\n\tlet a = 2\n    a * 3",
        "let x =\r\n    let a = 2\r\n    a * 3\r\n",
        "let x =\r    let a = 2\r    a * 3\r",
        "let π' = 6\nlet f () = π'\nlet x = f()",
    ];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void IndentationIsReadAsInFSharp(string declarations) => Specs.Holds("x = 6", declarations);

    [Theory]
    [InlineData("module TwoPions\nlet x = 1", "TwoPions")]
    [InlineData("module My.Specs.rho =\n    let x = 1\n    let y = x", "Rho")]
    [InlineData("let x = 1", "Spec")]
    public void TheModuleNamesTheClass(string text, string name) => Assert.Equal(name, Specs.Clean(text).ClassName);
}
