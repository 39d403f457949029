function starter(program, runs, budget, file)
% STARTER Runs your algorithm on cstlbo's problems, and writes a table for Compare and "cstlbo report".
%   STARTER makes 10 runs of 3000 evaluations on each problem, and writes mine.csv.
%   STARTER(PROGRAM, RUNS, BUDGET, FILE) also gives the path of the program cstlbo.
%
%   Put your algorithm in place of optimise, and your problems in the list below.
%   The file uses only functions that both MATLAB and Octave have, and no toolbox.
if nargin < 1, program = 'cstlbo'; end
if nargin < 2, runs = 10; end
if nargin < 3, budget = 3000; end
if nargin < 4, file = 'mine.csv'; end

algorithm = 'my-de';
% Each has the settings that you give to "cstlbo compare", such as "sensors": 45 or "weights": "1,0,0".
problems = {'"problem": "wsn"', '"problem": "cec2022-f1", "dimension": 10'};

out = fopen(file, 'w');
if out < 0, error('%s cannot be written.', file); end
closing = onCleanup(@() fclose(out));
fprintf(out, 'problem,dimension,algorithm,run,fitness,evaluations,seed,coverage,redundancy,movement\n');
for k = 1:numel(problems)
    % Run r of "cstlbo compare" has the seed r too, and so the same start positions.
    for seed = 1:runs
        rng(seed);
        problem = optimise(describe(program, sprintf('%s, "seed": %d', problems{k}, seed), budget));
        best = problem.best;
        fprintf(out, '%s,%d,%s,%d,%s,%d,%d,%s\n', problem.name, problem.dimension, algorithm, seed, ...
            member(best, 'fitness'), problem.evaluations, seed, ...
            [member(best, 'coverage') ',' member(best, 'redundancy') ',' member(best, 'movement')]);
    end
end
end

function problem = optimise(problem)
% Differential evolution (rand/1/bin). Each row of members is a point.
count = 30; scale = 0.5; crossover = 0.9;
members = problem.lower + rand(count, problem.dimension) .* (problem.upper - problem.lower);
[fitness, members, problem] = evaluate(problem, members);
while problem.evaluations < problem.budget
    trials = members;
    for i = 1:count
        others = randperm(count - 1, 3);
        others = others + (others >= i);
        mutant = members(others(1), :) + scale * (members(others(2), :) - members(others(3), :));
        crossed = rand(1, problem.dimension) < crossover;
        crossed(ceil(rand * problem.dimension)) = true;
        trials(i, crossed) = mutant(crossed);
    end
    [values, trials, problem] = evaluate(problem, trials);
    better = values <= fitness;
    members(better, :) = trials(better, :);
    fitness(better) = values(better);
end
end

function problem = describe(program, settings, budget)
% One run's problem, with its name, dimension and box.
problem = struct('program', program, 'settings', settings, 'budget', budget, 'evaluations', 0, 'best', '');
answers = ask(problem, {'"describe": true'});
problem.name = member(answers{1}, 'problem');
problem.lower = sscanf(member(answers{1}, 'lower'), '%f,').';
problem.upper = sscanf(member(answers{1}, 'upper'), '%f,').';
problem.dimension = numel(problem.lower);
end

function [fitness, points, problem] = evaluate(problem, points)
% The fitness of each row of points, clipped to the box. Lower is better, and rows beyond the budget get Inf.
% For sensors, a row is every x and then every y. Each call starts the program, so give it many rows at once.
if any(isnan(points(:))), error('A point has a NaN.'); end
points = min(max(points, problem.lower), problem.upper);
fitness = inf(size(points, 1), 1);
count = min(size(points, 1), problem.budget - problem.evaluations);
if count == 0, return; end
questions = cell(1, count);
for i = 1:count
    numbers = sprintf('%.17g,', points(i, :));
    questions{i} = ['"x": [' numbers(1:end - 1) ']'];
end
answers = ask(problem, questions);
fitness(1:count) = cellfun(@fitness_of, answers);
[least, at] = min(fitness);
if problem.evaluations == 0 || least < fitness_of(problem.best)
    problem.best = answers{at};
end
problem.evaluations = problem.evaluations + count;
end

function answers = ask(problem, questions)
% A line of JSON for each question. They go through files, since MATLAB has no two-way pipe.
asked = tempname;
answered = tempname;
file = fopen(asked, 'w');
for i = 1:numel(questions)
    fprintf(file, '{%s, %s}\n', problem.settings, questions{i});
end
fclose(file);
[status, said] = system(sprintf('"%s" evaluate < "%s" 2>&1 > "%s"', problem.program, asked, answered));
delete(asked);
if exist(answered, 'file')
    answers = regexp(fileread(answered), '[^\r\n]+', 'match');
    delete(answered);
end
if status ~= 0, error('%s failed: %s', problem.program, said); end
end

function fitness = fitness_of(answer)
fitness = sscanf(member(answer, 'fitness'), '%f');
end

function value = member(answer, name)
% A member of an answer as text, with all its digits. It is empty if the answer has none.
value = regexp(answer, ['"' name '":(\[[^\]]*|[^,}]*)'], 'tokens', 'once');
value = regexprep(['' value{:}], '["\[]', '');
end
