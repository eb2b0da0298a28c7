using ContractionCompiler.Benchmarks;

var benchmarks = typeof(IBenchmark).Assembly.GetTypes()
    .Where(type => type.IsAssignableTo(typeof(IBenchmark)) && !type.IsAbstract)
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .ToDictionary(benchmark => benchmark.Name);

if (args.FirstOrDefault(name => !benchmarks.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine(
        $"There is no benchmark '{unknown}'. There are: {string.Join(", ", benchmarks.Keys.Order())}.");
    return 2;
}

var chosen = args.Length > 0
    ? args.Select(name => benchmarks[name])
    : benchmarks.Values.Where(benchmark => benchmark.DefaultOrder is not null)
        .OrderBy(benchmark => benchmark.DefaultOrder);
try
{
    foreach (var benchmark in chosen)
    {
        Console.WriteLine($"\n# {benchmark.Name}");
        benchmark.Run();
    }
}
catch (Exception failure) when (failure is InvalidOperationException or ContractionCompiler.InputException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}

return 0;
