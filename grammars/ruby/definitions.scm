(class name: (_) @name) @definition.class
(module name: (_) @name) @definition.namespace
(method name: (_) @name) @definition.function
(singleton_method name: (_) @name) @definition.method
