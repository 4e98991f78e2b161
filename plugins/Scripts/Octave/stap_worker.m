function stap_worker()
  % Serves calls to one script. Exchange.cs gives the layout of requests and replies, and Interpreter.cs the signals.
  mlock();
  crash_dumps_octave_core(false);
  [done, failed, skipped] = deal(0, 1, 2);
  [script, exchange, marker] = deal(getenv('STAP_SCRIPT'), getenv('STAP_EXCHANGE'), getenv('STAP_MARKER'));
  [folder, name] = fileparts(script);
  addpath(folder);
  stap_refuse_prompts();
  stap_send(exchange, marker, done, '', []);
  while ~isempty(fread(stdin, 1))
    % The file is never open during a call, as a script may well say fclose all.
    file = fopen(exchange, 'rb');
    header = fread(file, 7, 'double');
    first = stap_read_matrix(file, header(1:3));
    second = stap_read_matrix(file, header(4:6));
    rest = eval(fread(file, [1, header(7)], '*char'));
    fclose(file);
    [status, text, result] = deal(done, '', []);
    try
      returned = feval(name, first, second, rest{:});
      if isnumeric(returned) && ismatrix(returned)
        result = full(double(returned));
      else
        status = failed;
        text = sprintf('%s.m: it returned a %s of size %s, but must return a matrix of numbers', ...
                       name, class(returned), mat2str(size(returned)));
      end
    catch fault
      if strcmp(fault.identifier, 'stap:NotApplicable')
        [status, text] = deal(skipped, fault.message);
      else
        [status, text] = deal(failed, stap_explain(fault, name));
      end
    end
    stap_send(exchange, marker, status, text, result);
  end
  % Octave complains on its way out if its working folder is gone by then.
  cd(fileparts(exchange));
end

function stap_refuse_prompts()
  % Standard input carries the requests, so these would wait for the whole time limit.
  for prompt = {'input', 'keyboard', 'kbhit', 'pause'}
    eval(strrep(['function varargout = NAME(varargin),', ...
                 '  if nargin == 0 || ~strcmp("NAME", "pause"),', ...
                 '    error("NAME waits for a key, and stap gives a script no keyboard. Remove it");', ...
                 '  end,', ...
                 '  [varargout{1:nargout}] = builtin("NAME", varargin{:});', ...
                 'end'], 'NAME', prompt{1}));
  end
end

function matrix = stap_read_matrix(file, shape)
  matrix = fread(file, shape(1:2), 'double');
  if shape(3) == 2
    matrix = complex(matrix, fread(file, shape(1:2), 'double'));
  end
end

function stap_send(exchange, marker, status, text, result)
  file = fopen(exchange, 'r+b');
  planes = real(result(:));
  if iscomplex(result)
    planes = [planes; imag(result(:))];
  end
  written = fwrite(file, [size(result)'; 1 + iscomplex(result); status; numel(text); planes], 'double');
  written += fwrite(file, text);
  if fclose(file) ~= 0 || written ~= 5 + numel(planes) + numel(text)
    error('%s cannot be written', exchange);
  end
  fputs(stdout, ["\n", marker, "\n"]);
  fflush(stdout);
end

function text = stap_explain(fault, name)
  % Says where in the user's own code it happened.
  library = fullfile(OCTAVE_HOME(), 'share', 'octave');
  [files, places] = deal({});
  for frame = fault.stack(:)'
    [~, file] = fileparts(frame.file);
    if frame.line > 0 && ~any(strcmp(file, {'', 'stap_worker'})) && ~strncmp(frame.file, library, numel(library))
      files{end + 1} = file;
      places{end + 1} = sprintf('%s.m, line %d', file, frame.line);
    end
  end
  if isempty(places)
    place = [name, '.m'];
  elseif strcmp(files{1}, files{end})
    place = places{1};
  else
    place = sprintf('%s (from %s)', places{1}, places{end});
  end
  text = [place, ': ', strjoin(ostrsplit(fault.message, " \n", true), ' ')];
end
