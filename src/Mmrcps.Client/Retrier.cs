using System.Runtime.CompilerServices;
using Grpc.Core;
using Polly;
using Polly.CircuitBreaker;
using Polly.Retry;

namespace Mmrcps.Client;

/// <summary>Runs calls with jittered retries around a circuit breaker, within a deadline.</summary>
internal sealed class Retrier
{
    public static readonly TimeSpan MaxDelay = TimeSpan.FromSeconds(5);

    private readonly ResiliencePipeline pipeline;
    private readonly string? apiKey;
    private readonly Func<CancellationToken, ValueTask<string>>? accessToken;

    public Retrier(SchedulerClientOptions options)
    {
        (apiKey, accessToken) = (options.ApiKey, options.AccessToken);
        var builder = new ResiliencePipelineBuilder();
        if (options.MaxRetries > 0)
        {
            builder.AddRetry(new RetryStrategyOptions
            {
                ShouldHandle = new PredicateBuilder()
                    .Handle<RpcException>(failure => failure.IsTransient())
                    .Handle<BrokenCircuitException>(),
                MaxRetryAttempts = options.MaxRetries,
                Delay = options.RetryDelay,
                MaxDelay = MaxDelay,
                BackoffType = DelayBackoffType.Exponential,
                UseJitter = true,
                DelayGenerator = retry => ValueTask.FromResult(AskedDelay(retry.Outcome.Exception)),
            });
        }

        // The ratio is high so that losing one replica of two does not keep calls from the other.
        pipeline = builder.AddCircuitBreaker(new CircuitBreakerStrategyOptions
        {
            ShouldHandle = call => ValueTask.FromResult(
                call.Outcome.Exception is RpcException failure && failure.IsOutage()
                && !call.Context.CancellationToken.IsCancellationRequested),
            FailureRatio = 0.9,
            MinimumThroughput = 20,
            SamplingDuration = TimeSpan.FromSeconds(10),
            BreakDuration = TimeSpan.FromSeconds(2),
        }).Build();
    }

    public Task<T> CallAsync<T>(Func<CallOptions, AsyncUnaryCall<T>> start, TimeSpan timeout, CancellationToken cancel)
    {
        var deadline = DateTime.UtcNow + timeout;
        return RetryAsync(Try, deadline, cancel);

        async Task<T> Try()
        {
            using var call = start(await OptionsAsync(deadline, cancel).ConfigureAwait(false));
            return await call.ConfigureAwait(false);
        }
    }

    /// <summary>
    /// Reads a stream, and opens it again when it breaks. Each new message resets the count of retries.
    /// </summary>
    public async IAsyncEnumerable<T> StreamAsync<T>(
        Func<IResumableCall<T>> create, TimeSpan? timeout, [EnumeratorCancellation] CancellationToken cancel)
        where T : class
    {
        var deadline = DateTime.UtcNow + timeout;
        var resumable = create();
        AsyncServerStreamingCall<T>? call = null;
        try
        {
            var next = await RetryAsync(Open, deadline, cancel).ConfigureAwait(false);
            while (next is not null)
            {
                yield return next;
                if (resumable.IsLast(next))
                {
                    await ReadEndAsync(call!, cancel).ConfigureAwait(false);
                    break;
                }

                next = await Continue().ConfigureAwait(false);
            }
        }
        finally
        {
            call?.Dispose();
        }

        async Task<T?> Open()
        {
            call?.Dispose();
            call = resumable.Start(await OptionsAsync(deadline, cancel).ConfigureAwait(false));
            return await Read().ConfigureAwait(false);
        }

        // An open stream is read outside the pipeline, so that it goes on even if other calls open the circuit.
        async ValueTask<T?> Continue()
        {
            try
            {
                return await Read().ConfigureAwait(false);
            }
            catch (RpcException failure) when (failure.IsTransient())
            {
                // The failure is replayed as the first try, so that the usual wait comes before the stream opens again.
                var tries = 0;
                return await RetryAsync(FailThenOpen, deadline, cancel).ConfigureAwait(false);

                Task<T?> FailThenOpen() => tries++ == 0 ? Task.FromException<T?>(failure) : Open();
            }
        }

        async ValueTask<T?> Read()
        {
            while (await call!.ResponseStream.MoveNext(cancel).ConfigureAwait(false))
            {
                if (resumable.Unseen(call.ResponseStream.Current) is { } unseen)
                    return unseen;
            }

            return null;
        }
    }

    /// <summary>Lets the call end as OK on the server, where disposing it early would count as a cancel.</summary>
    private static async Task ReadEndAsync<T>(AsyncServerStreamingCall<T> call, CancellationToken cancel) =>
        await ((Task)call.ResponseStream.MoveNext(cancel)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private async Task<T> RetryAsync<T>(Func<Task<T>> attempt, DateTime? deadline, CancellationToken cancel)
    {
        // The call's deadline ends a try that is under way. This token ends a wait between tries.
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        if (deadline - DateTime.UtcNow is { } left)
            waiting.CancelAfter(left > TimeSpan.Zero ? left : TimeSpan.Zero);

        try
        {
            return await pipeline.ExecuteAsync(_ => new ValueTask<T>(attempt()), waiting.Token).ConfigureAwait(false);
        }
        catch (Exception failure) when (cancel.IsCancellationRequested)
        {
            throw new OperationCanceledException("The call was cancelled.", failure, cancel);
        }
        catch (OperationCanceledException failure) when (waiting.IsCancellationRequested)
        {
            throw new RpcException(new Status(StatusCode.DeadlineExceeded, "The client's timeout ran out.", failure));
        }
        catch (BrokenCircuitException failure)
        {
            var cause = (failure.InnerException as RpcException)?.Status.Detail;
            throw new RpcException(new Status(StatusCode.Unavailable, $"The circuit is open. {cause}", failure));
        }
    }

    private async ValueTask<CallOptions> OptionsAsync(DateTime? deadline, CancellationToken cancel)
    {
        var credential = accessToken is null ? apiKey : await accessToken(cancel).ConfigureAwait(false);
        var headers = credential is null ? null : new Metadata { { "authorization", $"Bearer {credential}" } };
        return new CallOptions(headers, deadline, cancel);
    }

    /// <summary>
    /// The wait that the server or the circuit breaker asked for, if any, plus up to half as much again, so that
    /// refused callers do not all return together.
    /// </summary>
    private static TimeSpan? AskedDelay(Exception? failure)
    {
        var asked = (failure as BrokenCircuitException)?.RetryAfter ?? (failure as RpcException)?.RetryAfter();
        return asked * (1 + (Random.Shared.NextDouble() / 2));
    }
}
