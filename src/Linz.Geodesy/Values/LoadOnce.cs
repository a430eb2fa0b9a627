namespace Linz.Geodesy;

/// <summary>
/// A value that is read when it is first needed, by one thread. Unlike <see cref="Lazy{T}"/>, it does not keep a failure.
/// </summary>
internal sealed class LoadOnce<T>(Func<T> load)
    where T : class
{
    private T? _value;
    private object? _lock;

    public T Value => Volatile.Read(ref _value) ?? LazyInitializer.EnsureInitialized(ref _value, ref _lock, load);

    /// <summary>The value, for a thread that has already had it from <see cref="Value"/>.</summary>
    public T Loaded => _value!;
}
