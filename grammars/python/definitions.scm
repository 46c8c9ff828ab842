; Named declarations. Variables and imports are patterns, which the reader takes apart itself.
(function_definition name: (_) @name) @definition.function
(class_definition name: (_) @name) @definition.class
